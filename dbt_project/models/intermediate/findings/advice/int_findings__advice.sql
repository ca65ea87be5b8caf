{{ findings_from(['advice_jumps', 'advice_rules', 'advice_settings']) }}
