# Similarity of colours by the method of quadruples, from Tomić & Bays (2024). The trial is in parts/quad.yaml.
extends: parts/quad
title: Similarity of colours

features:
  color:
    wheel: {lightness: 50, center: [20, 20], radius: 60}
    steps: 72

stimuli:
  a1: {draw: disc, radius: 50 px, of: a1, at: [-80 px, 80 px]}
  a2: {draw: disc, radius: 50 px, of: a2, at: [80 px, 80 px]}
  b1: {draw: disc, radius: 50 px, of: b1, at: [-80 px, -80 px]}
  b2: {draw: disc, radius: 50 px, of: b2, at: [80 px, -80 px]}

blocks: {trials: 105}  # in each of two blocks
