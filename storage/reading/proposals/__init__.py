"""What a layout proposes, how every number is accounted for, and the rule that decides."""
