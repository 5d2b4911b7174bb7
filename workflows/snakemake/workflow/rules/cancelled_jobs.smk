# sacct gives a cancelled job's state as "CANCELLED by <user>". Neither Snakemake 7.21 nor version 2.8 of the later
# plugin knows that for a failure, and they would wait for the job for ever. So they are given its first word alone.
from contextlib import suppress


def mend_builtin_executor() -> None:
    from snakemake.executors.slurm.slurm_submit import SlurmExecutor

    job_status = SlurmExecutor.job_status

    async def first_word(*args, **options) -> str:
        return (await job_status(*args, **options)).partition(" ")[0]

    SlurmExecutor.job_status = first_word


def mend_plugin() -> None:
    import snakemake_executor_plugin_slurm as plugin

    query_job_status = plugin.query_job_status

    async def first_words(*args, **options) -> tuple:
        states, *rest = await query_job_status(*args, **options)
        return (states and {job: state.partition(" ")[0] for job, state in states.items()}, *rest)

    plugin.query_job_status = first_words


for mend in (mend_builtin_executor, mend_plugin):
    with suppress(ImportError, AttributeError):
        mend()
