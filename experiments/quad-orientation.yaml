# Similarity of orientations by the method of quadruples, from Tomić & Bays (2024). The trial is in parts/quad.yaml.
extends: parts/quad
title: Similarity of orientations

features:
  orientation: {steps: 72}  # of 2.5 deg

stimuli:
  a1: {draw: bar, length: 100 px, thickness: 15 px, of: a1, at: [-80 px, 80 px], color: black}
  a2: {draw: bar, length: 100 px, thickness: 15 px, of: a2, at: [80 px, 80 px], color: black}
  b1: {draw: bar, length: 100 px, thickness: 15 px, of: b1, at: [-80 px, -80 px], color: black}
  b2: {draw: bar, length: 100 px, thickness: 15 px, of: b2, at: [80 px, -80 px], color: black}

blocks: {trials: 115}  # in each of two blocks
