"""In our own exhibits, a source that is declared for a market and missing from that market's results."""

from collections import Counter
from collections.abc import Sequence

from ..assessment import assess_device
from ..intake.choices import Choices
from ..intake.importer import propose
from ..intake.reading import Reading
from .record import AuditRecord
from .restatements import own_results
from .subject import AuditedRow


def check_own_omissions(reading: Reading, subjects: Sequence[AuditedRow], record: AuditRecord) -> None:
    if not (device := propose(reading, Choices()).device):
        return
    printed = Counter(host.row.name for _, host in own_results(subjects))
    due = Counter(
        source.name
        for assessment in assess_device(device, brief=True).assessments
        for source in assessment.sources
        if source.applicable
    )
    audited = {subject.row.name for subject in subjects}
    if omitted := [name for name in due - printed if name in audited]:
        record.doubt("it is declared for a market whose results leave it out", omitted)
