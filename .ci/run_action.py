"""Runs the steps of action.yml with inputs given as NAME=VALUE. It knows just what that file uses."""
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

action = yaml.safe_load(Path(os.environ["GITHUB_ACTION_PATH"], "action.yml").read_text())
values = {f"inputs.{name}": spec["default"] for name, spec in action["inputs"].items()}
values.update(f"inputs.{given}".split("=", 1) for given in sys.argv[1:])


def fill(text: str) -> str:
    return re.sub(r"\$\{\{ (\S+) \}\}", lambda match: values[match[1]], text)


for step in action["runs"]["steps"]:
    if "uses" in step:
        if not re.fullmatch(r"[^@]+@[0-9a-f]{40}", step["uses"]):
            sys.exit(f"{step['uses']} is not pinned to a commit")
        if values["inputs.upload"] == "true":
            given = {name: fill(text) for name, text in step["with"].items()}
            json.loads(Path(given["sarif_file"]).read_bytes())
            print("would upload {sarif_file} as {category} from {checkout_path}".format(**given), flush=True)
        continue
    with tempfile.NamedTemporaryFile("r") as outputs:
        env = {**os.environ, "GITHUB_OUTPUT": outputs.name, **{name: fill(text) for name, text in step["env"].items()}}
        status = subprocess.run(["bash", "-eo", "pipefail", "-c", step["run"]], env=env, check=False).returncode
        if status != 0:
            sys.exit(status)
        values.update(f"steps.{step['id']}.outputs.{line.strip()}".split("=", 1) for line in outputs)
