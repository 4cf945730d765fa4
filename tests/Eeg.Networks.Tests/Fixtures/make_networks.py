"""Writes networks.json: what torchvision and PyTorch compute from weights given by the formula in Formula.cs."""
import json
import math
from pathlib import Path

import numpy as np
import torch
import torchvision
from torch import nn

PROBES = 32
RESNET_TAPS = {"conv1": "conv1", "pool1": "maxpool", "res2a": "<layer1.0.relu", "res2a_relu": "layer1.0",
               "res3a_branch1": "layer2.0.downsample.0", "res4b_branch2b": "layer3.1.conv2", "pool5": "avgpool"}
BACKBONES = {
    "TorchvisionResNet18": (torchvision.models.resnet18, 224, RESNET_TAPS),
    "ResNet50": (torchvision.models.resnet50, 224, {**RESNET_TAPS, "res5a_branch1": "layer4.0.downsample.0"}),
    "AlexNet": (torchvision.models.alexnet, 227,
                {"conv3": "features.6", "pool2": "features.5", "pool5": "features.12", "fc7": "classifier.4"}),
    "Vgg19": (torchvision.models.vgg19, 224, {"conv3_1": "features.10", "pool1": "features.4", "fc6": "classifier.0"}),
    "InceptionV3": (lambda: torchvision.models.inception_v3(transform_input=True, init_weights=False), 299,
                    {"conv2d_4": "Conv2d_3b_1x1.conv", "max_pooling2d_2": "maxpool2", "mixed3": "Mixed_6a",
                     "conv2d_94": "Mixed_7c.branch_pool.conv", "avg_pool": "avgpool"}),
}


def noise(key, count):
    """Values from -1 to 1, by hashing the key and the position."""
    seed = 0
    for letter in key.encode():
        seed = (31 * seed + letter) % 2**32
    bits = np.arange(count, dtype=np.uint32) * np.uint32(2654435761) + np.uint32(seed)
    bits ^= bits >> 15
    bits *= np.uint32(2246822519)
    bits ^= bits >> 13
    return torch.from_numpy((bits >> 8).astype(np.float32) / np.float32(2**23) - np.float32(1))


def fill(model):
    for key, tensor in model.state_dict().items():
        values = noise(key, tensor.numel()).reshape(tensor.shape)
        if tensor.dim() > 1:
            tensor.copy_(values * math.sqrt(6 / tensor[0].numel()))
        elif tensor.dim() == 1:
            tensor.copy_(0.75 + 0.25 * values if key.endswith(("weight", "running_var")) else 0.1 * values)
    return model


def pictures(count, size):
    levels = ((noise("pixels", count * size * size * 3) + 1) * 128).floor().reshape(count, size, size, 3)
    standardise = torchvision.transforms.Normalize([0.485, 0.456, 0.406], [0.229, 0.224, 0.225])
    return standardise(levels.permute(0, 3, 1, 2).contiguous() / 255)


def rounded(values):
    return [float(f"{value:.7g}") for value in values]


def probe(tensor):
    values = tensor.flatten()
    return {"shape": list(tensor.shape[1:]), "norm": rounded([values.double().norm()])[0],
            "probes": rounded(values[[i * 1000003 % len(values) for i in range(PROBES)]])}


def backbone(make, size, taps):
    """A tap marked < is its module's input, on that module's last call."""
    model, seen = fill(make()).eval(), {}
    for tap, name in taps.items():
        module = model.get_submodule(name.lstrip("<"))
        if name.startswith("<"):
            module.register_forward_pre_hook(lambda _, inputs, tap=tap: seen.update({tap: probe(inputs[0])}))
        else:
            module.register_forward_hook(lambda _, inputs, output, tap=tap: seen.update({tap: probe(output)}))
    with torch.no_grad():
        output = probe(model(pictures(1, size)))
    keys = {key: list(tensor.shape) for key, tensor in model.state_dict().items()}
    return {"size": size, "keys": keys, "taps": seen, "output": output}


class Net(nn.Module):
    def __init__(self, forward, **layers):
        super().__init__()
        self.compute = forward
        for name, layer in layers.items():
            self.add_module(name, layer)

    def forward(self, x):
        return self.logits(self.compute(self, x).flatten(1))


def dense():
    return Net(lambda n, x: n.hidden3(n.hidden2(n.hidden1(x).relu()).relu()).relu(), hidden1=nn.Linear(100, 60),
               hidden2=nn.Linear(60, 36), hidden3=nn.Linear(36, 32), logits=nn.Linear(32, 2))


def grid():
    pool = nn.MaxPool3d((1, 1, 2))
    return Net(lambda n, x: n.hidden(pool(n.conv2(pool(n.conv1(x[:, None]).relu())).relu()).flatten(1)).relu(),
               conv1=nn.Conv3d(1, 3, (3, 3, 4), padding="same"), conv2=nn.Conv3d(3, 5, (3, 3, 4), padding="same"),
               hidden=nn.Linear(5 * 4 * 5 * 4, 8), logits=nn.Linear(8, 2))


def channel(activate, pool):
    """Each channel is taken through its own slice of the kernels, one at a time."""
    def one(n, x, c):
        for layer, maps in ((n.conv1, 8), (n.conv2, 4)):
            own = slice(c * maps, (c + 1) * maps)
            x = pool(activate(nn.functional.conv1d(x, layer.weight[own], layer.bias[own])), 5)
        return x.flatten(1)
    return Net(lambda n, x: activate(n.hidden(torch.cat([one(n, x[:, c:c + 1], c) for c in range(3)], 1))),
               conv1=nn.Conv1d(1, 24, 10), conv2=nn.Conv1d(8, 12, 10), hidden=nn.Linear(12 * 2, 128),
               logits=nn.Linear(128, 2))


def eegnet():
    def forward(n, x):
        x = nn.functional.avg_pool2d(nn.functional.elu(n.norm2(n.spatial(n.norm1(n.temporal(x[:, None]))))), (1, 4))
        return nn.functional.avg_pool2d(nn.functional.elu(n.norm3(n.pointwise(n.depthwise(x)))), (1, 8))
    return Net(forward, temporal=nn.Conv2d(1, 8, (1, 64), padding="same", bias=False), norm1=nn.BatchNorm2d(8, 1e-3),
               spatial=nn.Conv2d(8, 16, (3, 1), groups=8, bias=False), norm2=nn.BatchNorm2d(16, 1e-3),
               depthwise=nn.Conv2d(16, 16, (1, 16), padding="same", groups=16, bias=False),
               pointwise=nn.Conv2d(16, 16, 1, bias=False), norm3=nn.BatchNorm2d(16, 1e-3), logits=nn.Linear(64, 2))


def dgcnn():
    """Polynomials of the graph as matrices, each with its own slice of the mixing weights."""
    def forward(n, x):
        links = n.graph.adjacency.relu()
        scale = torch.diag((links.sum(1) + 1e-10) ** -0.5)
        graph = scale @ links @ scale
        polynomials = [torch.eye(12), graph, 2 * graph @ graph - torch.eye(12)]
        nodes, mixes = n.norm(x).transpose(1, 2), n.mix.weight[:, :, 0].split(5, 1)
        mixed = sum(polynomial @ nodes @ mix.T for polynomial, mix in zip(polynomials, mixes)) + n.mix.bias
        return mixed.relu().transpose(1, 2)
    return Net(forward, norm=nn.BatchNorm1d(5), graph=nn.ParameterDict({"adjacency": nn.Parameter(torch.ones(12, 12))}),
               mix=nn.Conv1d(15, 32, 1), logits=nn.Linear(32 * 12, 2))


def resnet():
    model = torchvision.models.resnet18()
    model.fc = nn.Identity()
    model.logits = nn.Linear(512, 2)
    model.register_forward_hook(lambda _, inputs, features: model.logits(features))
    return model


def losses(model, x, optimiser, rates, momenta=None, limits=()):
    """Four epochs of one batch each, with alternating labels."""
    optimiser, history = optimiser(fill(model).parameters()), []
    for epoch in range(4):
        optimiser.param_groups[0]["lr"] = np.linspace(*rates, 4)[epoch]
        if momenta:
            optimiser.param_groups[0]["momentum"] = np.linspace(*momenta, 4)[epoch]
        optimiser.zero_grad()
        loss = nn.functional.cross_entropy(model(x), torch.arange(len(x)) % 2)
        loss.backward()
        optimiser.step()
        for name, limit in limits:
            model.get_submodule(name).weight.data.renorm_(2, 0, limit)
        history.append(loss.item())
    return rounded(history)


def training():
    def signals(*shape):
        return noise("samples", 6 * math.prod(shape)).reshape(6, *shape)

    def sgd(parameters):
        return torch.optim.SGD(parameters, lr=1)
    adam, functional = torch.optim.Adam, nn.functional
    return {
        "dense": losses(dense(), signals(100), adam, (0.02, 0.001)),
        "grid": losses(grid(), signals(4, 5, 16), adam, (0.001, 0.001)),
        "channel": losses(channel(torch.relu, functional.max_pool1d), signals(3, 128), sgd, (0.005, 0.001), (0.5, 0.8)),
        "smooth channel": losses(channel(torch.sigmoid, functional.avg_pool1d), signals(3, 128), sgd, (0.005, 0.001),
                                 (0.5, 0.8)),
        "eegnet": losses(eegnet(), signals(3, 128), adam, (0.001, 0.001), limits=[("spatial", 1), ("logits", 0.25)]),
        "dgcnn": losses(dgcnn(), signals(5, 12), adam, (0.001, 0.001)),
        "resnet": losses(resnet(), pictures(6, 64), lambda p: adam(p, betas=(0.9, 0.5)), (1e-6, 1e-6)),
    }


if __name__ == "__main__":
    result = {"torchvision": torchvision.__version__, "training": training(),
              **{name: backbone(*settings) for name, settings in BACKBONES.items()}}
    Path(__file__).with_name("networks.json").write_text(json.dumps(result, separators=(",", ":")) + "\n")
