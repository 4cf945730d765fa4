#!/usr/bin/python3
"""Time one step of Adam on ResNet-18 in PyTorch, as `bench step SIZE` does ours. Usage: torch_peer.py SIZE."""
import os
import statistics
import sys
import time

import torch
import torchvision

size = int(sys.argv[1])
torch.set_num_threads(len(os.sched_getaffinity(0)))
for name, layout in {"plain": torch.contiguous_format, "channels last": torch.channels_last}.items():
    network = torchvision.models.resnet18(num_classes=2).to(memory_format=layout)
    optimiser = torch.optim.Adam(network.parameters(), lr=0.0004)
    pictures, labels = torch.rand(32, 3, size, size).contiguous(memory_format=layout), torch.arange(32) % 2
    times = []
    for _ in range(10):
        start = time.perf_counter()
        optimiser.zero_grad()
        torch.nn.functional.cross_entropy(network(pictures), labels).backward()
        optimiser.step()
        times.append(time.perf_counter() - start)
    print(f"{statistics.median(times[3:]) * 1e3:.0f} ms a step at {size} pixels, {name}, PyTorch {torch.__version__}")
