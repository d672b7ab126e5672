# Matching a shape that stays in view, from Tomić & Bays (2024). The trial is in parts/perception.yaml.
extends: parts/perception
title: Perception of shape

features:
  shape: {}  # our own shapes, not validated on people; for the paper's, write {images: FOLDER}

stimuli:
  items: {draw: shape, size: 130 px, of: items, color: black}
  probe: {draw: shape, size: 130 px, of: response, color: black}
  wheel: {draw: wheel, feature: shape, radius: 330 px, thickness: 56 px, color: black}  # its size is ours

variables:
  feature: shape
  sample: [fixation, items]
  response: [items, wheel, probe, pointer]
  instructions: |
    A shape will appear, and stay in view.

    Move the mouse, find its shape on the ring, and click.
    Be as exact as you can.

    Press space to practise.
