# Matching a colour that stays in view, from Tomić & Bays (2024). The trial is in parts/perception.yaml.
extends: parts/perception
title: Perception of colour

features:
  color:
    wheel: {lightness: 50, center: [20, 20], radius: 60}

stimuli:
  items: {draw: disc, radius: 50 px, of: items}
  probe: {draw: disc, radius: 50 px, of: response}
  wheel: {draw: wheel, feature: color, radius: 335 px, thickness: 30 px}  # its size is ours

variables:
  feature: color
  sample: [fixation, items]
  response: [items, wheel, probe, pointer]
  instructions: |
    A coloured disc will appear, and stay in view.

    Move the mouse, and click its colour on the wheel.
    Be as exact as you can.

    Press space to practise.
