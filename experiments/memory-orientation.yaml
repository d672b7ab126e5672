# Memory for orientation at set sizes 3 and 6, from Tomić & Bays (2024). The trial is in parts/memory.yaml.
extends: parts/memory
title: Memory for orientation

features:
  orientation: {}

stimuli:
  items: {draw: bar, length: 100 px, thickness: 15 px, of: items, color: black}
  probe: {draw: bar, length: 100 px, thickness: 15 px, of: response, color: black}

variables:
  feature: orientation
  cue: [fixation, placeholders, cue]
  response: [placeholders, cue, probe, pointer]
  instructions: |
    Three or six bars will appear briefly. Remember all of them.
    A black ring will then mark where one of them was.

    Move the mouse, turn the central bar to match it, and click.
    If you are unsure, give your best guess.

    Press space to practise.
