{{ findings_from(['observers_suspects']) }}
