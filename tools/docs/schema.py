"""docs/device.schema.json, from the model that validates device files."""

import json

from rfexposure import Device
from rfexposure.device.relations import POWER_KEYS


def render() -> str:
    schema = Device.model_json_schema()
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema"
    schema["$defs"]["Source"] |= {
        "oneOf": [{"required": [key], "properties": {key: {"not": {"type": "null"}}}} for key in POWER_KEYS]
    }
    return json.dumps(schema, ensure_ascii=False, indent=2) + "\n"
