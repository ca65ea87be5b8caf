{{ findings_from(['positions_suspects']) }}
