{{ findings_from(['series_suspects']) }}
