{{ findings_from(['samples_suspects']) }}
