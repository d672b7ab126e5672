# Matching an orientation that stays in view, from Tomić & Bays (2024). The trial is in parts/perception.yaml.
extends: parts/perception
title: Perception of orientation

features:
  orientation: {}

stimuli:
  items: {draw: bar, length: 100 px, thickness: 15 px, of: items, color: black}
  probe: {draw: bar, length: 100 px, thickness: 15 px, of: response, color: black}

variables:
  feature: orientation
  sample: [fixation, items]
  response: [items, probe, pointer]
  instructions: |
    A bar will appear, and stay in view.

    Move the mouse, turn the central bar to match it, and click.
    Be as exact as you can.

    Press space to practise.
