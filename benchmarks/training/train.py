"""Train the network that reads characters. It needs PyTorch, which the product does not.

python -m benchmarks.training.train DATA grader/scanning/data/characters.npz
"""

import argparse
import time
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import nn

from benchmarks.training import data_sets
from benchmarks.training.examples import Examples
from grader.scanning.network import CLASSES, CONVOLUTIONS

CHANNELS = (1, 32, 48, 64, 96, 128)
HIDDEN = 128
BATCH = 128


def network() -> nn.Sequential:
    layers: list[nn.Module] = []
    for number, (stride, pooled) in enumerate(CONVOLUTIONS):
        size, channels = 3 if number else 5, CHANNELS[number + 1]
        layers += [nn.Conv2d(CHANNELS[number], channels, size, stride, size // 2, bias=False)]
        layers += [nn.BatchNorm2d(channels), nn.ReLU(), *[nn.MaxPool2d(2)] * pooled]
    hidden = nn.Linear(CHANNELS[-1] * 16, HIDDEN)
    return nn.Sequential(
        *layers, nn.Flatten(), hidden, nn.ReLU(), nn.Dropout(0.15), nn.Linear(HIDDEN, len(CLASSES))
    )


def save(net: nn.Sequential, path: Path) -> None:
    """Write the weights as `grader.scanning.network` takes them, with the batch norms folded in."""
    convolutions, norms, (hidden, output) = (
        [layer for layer in net if isinstance(layer, kind)] for kind in (nn.Conv2d, nn.BatchNorm2d, nn.Linear)
    )
    weights = {
        "hidden": hidden.weight.reshape(HIDDEN, -1, 4, 4).permute(2, 3, 1, 0).reshape(-1, HIDDEN),
        "hidden_bias": hidden.bias,
        "output": output.weight.T,
        "output_bias": output.bias,
    }
    for number, (convolution, norm) in enumerate(zip(convolutions, norms, strict=True)):
        scale = norm.weight / (norm.running_var + norm.eps).sqrt()
        weights[f"kernel{number}"] = convolution.weight.permute(2, 3, 1, 0) * scale
        weights[f"bias{number}"] = norm.bias - norm.running_mean * scale
    np.savez_compressed(
        path, **{name: each.detach().half().contiguous().numpy() for name, each in weights.items()}
    )


def train(examples: Examples, steps: int) -> nn.Sequential:
    net = network().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(net.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=steps, pct_start=0.15)
    losses = []
    for step in range(1, steps + 1):
        tiles, labels = map(torch.from_numpy, examples.batch(BATCH))
        with torch.autocast("cpu", torch.bfloat16):
            scores = net(tiles[:, None].contiguous(memory_format=torch.channels_last))
        loss = nn.functional.cross_entropy(scores.float(), labels, label_smoothing=0.005)
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
        losses.append(loss.item())
        if step % 100 == 0:
            print(
                f"step {step}: loss {np.mean(losses[-100:]):.3f}, {time.process_time():.0f} CPU s", flush=True
            )
    return net.eval()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the data sets")
    parser.add_argument("model", type=Path, help="the .npz file to write")
    parser.add_argument("--without", choices=data_sets.NAMES, help="a data set to leave out")
    parser.add_argument("--steps", type=int, default=8000, help=f"batches of {BATCH} examples")
    options = parser.parse_args()
    torch.manual_seed(0)
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    sets = {name: data_sets.load(options.data, name) for name in data_sets.NAMES if name != options.without}
    save(train(Examples(sets, seed=0), options.steps), options.model)


if __name__ == "__main__":
    main()
