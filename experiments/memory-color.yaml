# Memory for colour at set sizes 3 and 6, from Tomić & Bays (2024). The trial is in parts/memory.yaml.
extends: parts/memory
title: Memory for colour

features:
  color:
    wheel: {lightness: 50, center: [20, 20], radius: 60}

stimuli:
  items: {draw: disc, radius: 50 px, of: items}
  probe: {draw: disc, radius: 50 px, of: response}
  wheel: {draw: wheel, feature: color, radius: 335 px, thickness: 30 px}  # its size is ours

variables:
  feature: color
  cue: [fixation, placeholders, cue]
  response: [placeholders, cue, wheel, probe, pointer]
  instructions: |
    Three or six coloured discs will appear briefly. Remember all of them.
    A black ring will then mark where one of them was.

    Move the mouse, and click its colour on the wheel.
    If you are unsure, give your best guess.

    Press space to practise.
