import pytest

from rfexposure.cli import main


@pytest.fixture
def run(tmp_path, capsys):
    """Runs a subcommand on some content, and gives its exit status, output and messages."""

    def run(command, content, *options):
        path = tmp_path / "table"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main([command, str(path), *options])
        return status, *capsys.readouterr()

    return run
