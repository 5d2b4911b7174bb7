"""Copies the results to the output folder, and then fails if a gene of a scan did."""

import json
import re
import shutil
import sys
from contextlib import suppress
from pathlib import Path


def genes_in(folder: Path) -> list:
    scan = folder / "scan.json"
    return json.loads(scan.read_text(encoding="utf-8"))["genes"] if scan.exists() else []


def remove_earlier_results(outdir: Path, names: list) -> None:
    """A page left from an earlier scan would show findings that this one does not make."""
    folders = [gene.get("folder", "") for gene in genes_in(outdir)]
    genes = [outdir / "genes" / folder for folder in folders if re.fullmatch(r"\w[\w.-]*", folder)]
    for folder in [outdir, *genes]:
        for name in names:
            # With no scan beside it, a genes.csv is the user's own.
            if genes or name != "genes.csv":
                (folder / name).unlink(missing_ok=True)
    for folder in genes:
        with suppress(OSError):
            folder.rmdir()


def copy(source: Path, destination: Path) -> None:
    """By way of another name, so that an interrupted copy does not look finished."""
    destination.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, destination.with_name(f".{destination.name}.tmp")).replace(destination)


def publish(outputs: list, outdir: Path, keep: list) -> None:
    for output in outputs:
        # A user may edit labelled.nwk where it lies, and run again on it.
        if output.is_file() and output.name not in keep:
            copy(output, outdir / output.name)
        for entry in output.rglob("*"):
            if entry.is_file() and entry.name != ".snakemake_timestamp":
                copy(entry, outdir / entry.relative_to(output))


def main(job) -> int:
    outdir = Path(job.params.outdir)
    remove_earlier_results(outdir, job.params.conclusions)
    publish([Path(path) for path in job.input], outdir, job.params.keep)
    genes = genes_in(Path(job.input.results[0]))
    failed = [gene["gene"] for gene in genes if gene["status"] == "failed"]
    lines = [f"The results are in {outdir}"]
    if failed:
        names = ", ".join(failed[:10]) + (", ..." if len(failed) > 10 else "")
        lines.append(f"Error: {len(failed)} of {len(genes)} genes could not be analysed: {names}")
        lines.append(f"The others are finished. {outdir / 'genes.csv'} gives the reasons.")
    with open(job.log[0], "w", encoding="utf-8") as log:
        for stream in (log, sys.stderr):
            print(*lines, sep="\n", file=stream)
    return 1 if failed else 0


sys.exit(main(snakemake))  # noqa: F821 (Snakemake defines it)
