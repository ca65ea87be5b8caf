"""How often a mistake that moves the advice is told. docs/mistakes.md gives the method."""
