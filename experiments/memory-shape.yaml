# Memory for shape at set sizes 3 and 6, from Tomić & Bays (2024). The trial is in parts/memory.yaml.
extends: parts/memory
title: Memory for shape

features:
  shape: {}  # our own shapes, not validated on people; for the paper's, write {images: FOLDER}

stimuli:
  items: {draw: shape, size: 130 px, of: items, color: black}
  probe: {draw: shape, size: 130 px, of: response, color: black}
  wheel: {draw: wheel, feature: shape, radius: 330 px, thickness: 56 px, color: black}  # its size is ours

variables:
  feature: shape
  sample: 1000 ms
  cue: [fixation, placeholders, cue]
  response: [placeholders, cue, wheel, probe, pointer]
  instructions: |
    Three or six shapes will appear briefly. Remember all of them.
    A black ring will then mark where one of them was.

    Move the mouse, find its shape on the ring, and click.
    If you are unsure, give your best guess.

    Press space to practise.
