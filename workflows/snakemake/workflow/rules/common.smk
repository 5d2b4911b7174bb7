# The settings as paths, flags and resources for the rules.
#
# Snakemake reads braces in a rule's files as wildcards, and writes their names into the commands that it submits
# without proper quoting. So the rules' own files all have plain names, and users' names and paths travel as
# `params`: from functions, whose values Snakemake leaves alone, and into the shell with `:q`.
import csv
import gzip
import hashlib
import os
import re
import subprocess
from pathlib import Path

from snakemake.exceptions import WorkflowError

READING = ["alignment", "tree", "samplesheet", "gene", "prune", "genetic_code", "sequence_type", "reference"]
LABELLING = ["groups", "traits", "trait_column", "outgroup", "midpoint", "labelling", "tag_attribute"]
FITTING = ["matrix", "min_count", "bootstrap", "seed"]
CORRECTION = ["method", "alpha"]

FILE_SETTINGS = {"alignment", "tree", "samplesheet", "traits", "matrix"}
CONCLUSIONS = "merged.json results.json results.csv scan.json genes.csv report.html sites.svg tree.svg".split()
BUILT_IN_MATRICES = {"wag-tdg09", "wag", "lg", "jtt"}

if ("alignment" in config) == ("samplesheet" in config):
    raise WorkflowError("Set either alignment or samplesheet.\nGive settings with --configfile or --config.")

IS_SCAN = "samplesheet" in config or os.path.isdir(config["alignment"])
EXTENSION = "jsonl" if IS_SCAN else "json"


def work(*parts: str) -> str:
    """One gene and a scan keep their files apart, so that merge never meets the shards of both."""
    return os.path.join(config["work_dir"], "scan" if IS_SCAN else "gene", *parts)


def phyloshift(wildcards: object) -> list:
    """The command that is set; else that of the package around this workflow; else the one on PATH."""
    packaged = HOME.parent.parent / "bin" / "phyloshift.js"
    command = config.get("phyloshift") or (["node", str(packaged)] if packaged.exists() else "phyloshift")
    return [command] if isinstance(command, str) else list(command)


def version(wildcards: object) -> str:
    try:
        return subprocess.check_output([*phyloshift(wildcards), "--version"], text=True).split()[0]
    except (OSError, subprocess.CalledProcessError) as error:
        raise WorkflowError(f"Cannot run phyloshift: {error}\nPut it on PATH, or set phyloshift to its path.")


def flags(names: list):
    """These settings as flags. With `=`, a value may start with a dash."""

    def flag(name: str, value: object) -> str:
        text = ",".join(value) if isinstance(value, list) else value
        return "--{}{}".format(name.replace("_", "-"), "" if value is True else f"={text}")

    return lambda wildcards: [flag(name, config[name]) for name in names if config.get(name, False) is not False]


def files_of(names: list) -> list:
    paths = {name: config[name] for name in names if name in FILE_SETTINGS and name in config}
    return [path for name, path in paths.items() if name != "matrix" or path.lower() not in BUILT_IN_MATRICES]


def plain_files(names: list) -> list:
    """The files that are safe to declare as input, so that a rule of the user's may make them."""
    return [path for path in files_of(names) if re.fullmatch(r"[\w./][\w./+-]*", path)]


def listed_in(sheet: Path) -> list:
    """Whatever a cell of a sample sheet could name, however it was saved. Checking it is left to phyloshift."""
    data = sheet.read_bytes()
    data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    encodings = ["utf-16-le", "utf-16-be"] if b"\0" in data else ["utf-8", "cp1252"]
    lines = {line for name in encodings for line in data.decode(name, "ignore").replace("\0", "").splitlines()}
    rows = [next(csv.reader([line], delimiter=mark)) for mark in ",\t;| " for line in lines]
    return sorted({sheet.parent / cell.strip().strip('"').strip() for row in rows for cell in row})


def digest(names: list):
    """The content of the files that these settings lead to. As a parameter, it reruns a rule when one changes."""

    def compute(wildcards: object) -> str:
        paths = []
        for path in map(Path, files_of(names)):
            paths += sorted(path.iterdir()) if path.is_dir() else [path]
        if "samplesheet" in names and os.path.isfile(config.get("samplesheet", "")):
            paths += listed_in(Path(config["samplesheet"]))
        total = hashlib.sha256()
        for path in paths:
            if os.path.isfile(path) and os.access(path, os.R_OK):
                total.update(os.fsencode(path) + hashlib.sha256(path.read_bytes()).digest())
        return total.hexdigest()

    return compute


def inputs_in_outdir() -> list:
    """The names of the user's files that lie in the output folder, and must survive."""
    paths = [Path(path).resolve() for path in files_of(FILE_SETTINGS)]
    names = sorted(path.name for path in paths if path.parent == Path(config["outdir"]).resolve())
    for name in set(names) & set(CONCLUSIONS):
        raise WorkflowError(f"{name} is an input, and the results would replace it.\nChoose another outdir.")
    return names


def job_resources() -> dict:
    """The second attempt has twice the memory and time, and the third three times."""
    return {
        "mem_mb": lambda wildcards, attempt: config["memory_mb"] * attempt,
        "runtime": lambda wildcards, attempt: config["minutes"] * attempt,
        **{f"slurm_{name}": config[name] for name in ("partition", "account") if name in config},
    }
