from pandalus.cli import program

raise SystemExit(program())
