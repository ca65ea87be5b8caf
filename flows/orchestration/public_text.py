"""What the webhook and Prefect's server are told of trouble.

An error's own message may quote a raw row, so this text is made from its facts alone.
"""

from collections.abc import Sequence

from pandalus.common.text import counted
from pandalus.errors import AlertFact, FactKind, PandalusError, is_damaged_database, is_full_disk
from pandalus.notes.wording import word

_SENTENCES: dict[FactKind, str] = {
    "unreadable_file": "{file} cannot be read.",
    "changing_file": "{file} changed while it was read.",
    "rejected_rows": "{file} has too many rejected rows of {source}: {count:,}.",
    "waiting_file": "{file} waits for the file of its catches.",
    "strict": "Rows were rejected under --strict: {count:,}.",
    "lost_rows": "{source} lost too many rows: {count:,}.",
    "lost_part": "{source} of {part} lost too many rows: {count:,}.",
    "lost_column": "The column {part} of {source} has lost its values: {count:,}.",
    "file_lost_column": "{file} has lost its column {part}.",
    "removed_rows": "Rows of {source} were removed: {count:,}.",
    "changed_final_years": "Rows of {source} were added or changed in final years ({part}): {count:,}.",
    "unapplied_corrections": "{file} has corrections that are unfinished or match no row: {count:,}.",
    "moved_back": "The latest record of {source} moved back.",
    "removed_file": "{file} was removed, with rows of {source} that no other file gives: {count:,}.",
    "new_rejections": "{file} has newly rejected rows of {source}: {count:,}.",
    "unread_files": "{file} is no source's folder. Files that are not read: {count:,}.",
    "stale_source": "{source} is stale.",
    "quota_taken": "{part} has taken {share_pct:g}% of its quota.",
    "quotas_taken": "Quotas of licences or of few vessels that have reached {share_pct:g}% in {part}: {count:,}.",
    "own_model": "The workspace's own model or test failed: {file}.",
    "failing_test": "The workspace's own test {part}, in {file}, has failing rows.",
    "text_fault": "{file} has a fault, which `pandalus report` names.",
    "failed_pull": "The pull of {part} failed, so {source} is as it last was.",
    "failed_push": "The push to {part} failed, so its copy is as it last was.",
    "settings": "The settings or the command are wrong.",
    "busy": "Another run holds the workspace.",
    "warehouse_in_use": "Another program is using the warehouse.",
    "warehouse_changed": "Another program wrote to the warehouse during the run.",
    "output_in_use": "{file} could not be replaced, probably because a file of it is open.",
    "damaged": "The warehouse is damaged.",
    "full_disk": "The disk is full.",
}
_FACTS_SHOWN = 10


def facts_of(error: BaseException) -> Sequence[AlertFact]:
    if is_full_disk(error):
        return [AlertFact("full_disk")]
    if is_damaged_database(error):
        return [AlertFact("damaged")]
    return error.facts if isinstance(error, PandalusError) else []


def _sentence(fact: AlertFact) -> str:
    if fact.code is None:
        return _SENTENCES[fact.kind].format_map(vars(fact))
    rows = counted(fact.count, "row") if fact.count else None
    place = ", ".join(filter(None, [fact.source, fact.part, fact.file, rows]))
    return f"To review: {word('problem', fact.code, 'en')} ({place})."


def public_text(opening: str, facts: Sequence[AlertFact]) -> str:
    sentences = [_sentence(fact) for fact in facts[:_FACTS_SHOWN]]
    if len(facts) > _FACTS_SHOWN:
        sentences.append(f"And {len(facts) - _FACTS_SHOWN:,} more.")
    return " ".join([opening, *sentences, "`pandalus status` has the details."])


def failure_text(what: str, error: BaseException) -> str:
    step = error.step if isinstance(error, PandalusError) else None
    return public_text(f"{what} failed at the step {step!r}." if step else f"{what} failed.", facts_of(error))
