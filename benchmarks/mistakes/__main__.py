"""Plants mistakes in simulated and real data, and prints how many of those that moved the advice were told."""

import argparse
import json
import multiprocessing
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict
from functools import partial
from pathlib import Path

from benchmarks.mistakes.kinds import KINDS
from benchmarks.mistakes.scoring import describe_effects, describe_false_alarms, table_of_kinds, table_of_misses
from benchmarks.mistakes.trials import Benchmark, file_mistakes, run_kind
from benchmarks.mistakes.workspaces import WORKSPACES


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bin/benchmark mistakes", description=__doc__)
    add = parser.add_argument
    add("--seeds", nargs="+", type=int, default=[1, 2, 3, 4, 5], help="one fishery each (default: 1 to 5)")
    add("--kinds", nargs="+", choices=KINDS, default=list(KINDS), metavar="KIND", help=f"any of {', '.join(KINDS)}")
    add("--set", metavar="NAME", help="plant the mistakes of a module of benchmarks/mistakes/sets, not the kinds")
    add("--accept", action="store_true", help="accept the findings of the sound data before planting a mistake")
    add("--moved", type=int, default=15, help="trials of each kind that must move a harvest (default: 15)")
    add("--trials", type=int, default=80, help="the most trials of a kind; 0 counts false alarms only (default: 80)")
    add("--workers", type=int, default=os.cpu_count(), help="processes (default: one a core)")
    add("--folder", type=Path, help="keeps the workspaces and the log (default: a temporary folder)")
    add("--log", type=Path, help="one line a trial; those in it are not run again (default: FOLDER/trials.jsonl)")
    add("--replay", nargs="+", metavar="TRIAL", help="run only these, such as 3-wrong_unit-7, and keep them in FOLDER")
    add("--dbt", action="store_true", help="build every model with dbt itself, which is much slower")
    arguments = parser.parse_args()
    if arguments.replay and not arguments.folder:
        parser.error("--replay needs a --folder to keep its workspaces in")
    return arguments


def replay(benchmark: Benchmark, names: list[str]) -> None:
    """Run these trials again, and keep their workspaces."""
    wanted = [(int(seed), kind, int(number)) for seed, kind, number in (name.split("-") for name in names)]
    for seed in {seed for seed, _, _ in wanted}:
        benchmark.build_sound(seed)
    for seed, kind, number in wanted:
        trial = benchmark.trial(seed, kind, number, keep=True)
        print(json.dumps(asdict(trial)), f"Its workspace is {benchmark.folder / trial.name}.", sep="\n")


def measure(benchmark: Benchmark, arguments: argparse.Namespace) -> None:
    log = arguments.log or benchmark.folder / f"{arguments.set or 'trials'}.jsonl"
    run_trials = partial(
        run_kind,
        benchmark=benchmark,
        seeds=arguments.seeds,
        n_moved=arguments.moved,
        max_trials=arguments.trials,
        log=log,
    )
    # Each core has a worker, so further threads only get in each other's way. The workers read these on import.
    os.environ |= {"POLARS_MAX_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with ProcessPoolExecutor(arguments.workers, multiprocessing.get_context("spawn")) as pool:
        if arguments.set:
            for name, advice in zip(WORKSPACES, pool.map(benchmark.build_sound, WORKSPACES), strict=True):
                print(describe_false_alarms([advice], name), end="\n\n", flush=True)
            numbers = range(len(file_mistakes(arguments.set)))
            trials = list(pool.map(partial(benchmark.file_trial, arguments.set), numbers))
            log.write_text("".join(json.dumps(asdict(trial)) + "\n" for trial in trials))
        else:
            print(describe_false_alarms(list(pool.map(benchmark.build_sound, arguments.seeds))), end="\n\n", flush=True)
            trials = [trial for trials in pool.map(run_trials, arguments.kinds) for trial in trials]
    if trials:
        print(table_of_kinds(trials), table_of_misses(trials), describe_effects(trials), sep="\n")
        print(f"A trial took {sum(trial.cpu_s for trial in trials) / len(trials):.1f} s of processor time on average.")


if __name__ == "__main__":
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as temporary:
        benchmark = Benchmark((arguments.folder or Path(temporary)).resolve(), arguments.dbt, arguments.accept)
        benchmark.compile_models()
        if arguments.replay:
            replay(benchmark, arguments.replay)
        else:
            measure(benchmark, arguments)
