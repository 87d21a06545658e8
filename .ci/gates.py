"""Reads and writes the formats that .ci/test-gates needs."""
import json
import shlex
import sys
from pathlib import Path
from urllib.parse import unquote

import yaml


def hook_config(repository: str, report: str) -> None:
    """The published hook, run from this checkout so that pre-commit builds no second jar."""
    hook = yaml.safe_load(Path(repository, ".pre-commit-hooks.yaml").read_text())[0]
    hook["entry"] = shlex.quote(repository) + "/" + hook["entry"]
    hook["args"] = ["--sarif", report]
    print(yaml.safe_dump({"repos": [{"repo": "local", "hooks": [hook]}]}))


def findings(*reports: str) -> None:
    """One line for each. The paths in the report of a module with its own settings start at that module."""
    for report in filter(Path.exists, map(Path, reports)):
        module = report.parent.parent
        root = module if not report.is_absolute() and (module / "firebreak.toml").exists() else Path()
        for result in json.loads(report.read_bytes())["runs"][0]["results"]:
            place = result["locations"][0]["physicalLocation"]
            print(f"{root / unquote(place['artifactLocation']['uri'])}:{place['region']['startLine']} {result['ruleId']}")


{"hook-config": hook_config, "findings": findings}[sys.argv[1]](*sys.argv[2:])
