using static TorchSharp.torch;
using F = TorchSharp.torch.nn.functional;

namespace Eeg.Models;

/// <summary>
/// Torch's convolutions, steered round three faults of the oneDNN in libtorch 2.10, all seen on processors with AVX-512.
/// Each detour computes the same function from the same weights.
/// </summary>
internal static class Convolution
{
    private const int SmallestBlock = 8;
    private const int LargestBlock = 16;

    public static Tensor Apply(Tensor input, Tensor kernels, Tensor? bias, long[] strides, long[] padding, int groups)
    {
        // Planning a wide 1 x 1 convolution can divide by zero, which kills the process. It is only a matrix product.
        if (kernels.shape is [_, _, 1, 1] && padding is [0, 0] && groups == 1)
        {
            Tensor points = input.slice(2, 0, input.shape[2], strides[0]).slice(3, 0, input.shape[3], strides[1]);
            return F.linear(points.permute(0, 2, 3, 1).contiguous(), kernels.flatten(1), bias).permute(0, 3, 1, 2);
        }

        // Groups give wrong values when the channels are interleaved.
        if (groups > 1)
            return Plain(input.contiguous(), kernels, bias, strides, padding, groups);

        // Maps are summed in blocks, and a last block that is not full adds in whatever its memory held: over the input's maps
        // on the way forward, if there is more than one block of them, and over the output's on the way back.
        if (input.shape[1] > SmallestBlock)
            (input, kernels) = (Filled(input, 1), Filled(kernels, 1));
        long maps = kernels.shape[0];
        return maps % LargestBlock == 0 || !input.requires_grad
            ? Plain(input, kernels, bias, strides, padding, groups)
            : Plain(input, Filled(kernels, 0), bias is null ? null : Filled(bias, 0),
                strides, padding, groups).narrow(1, 0, maps).contiguous();
    }

    private static Tensor Filled(Tensor values, int axis)
    {
        long[] spare = [.. values.shape];
        spare[axis] = (LargestBlock - (spare[axis] % LargestBlock)) % LargestBlock;
        return spare[axis] == 0 ? values : cat([values, values.new_zeros(spare)], axis);
    }

    private static Tensor Plain(Tensor input, Tensor kernels, Tensor? bias, long[] strides, long[] padding, int groups) =>
        strides.Length switch
        {
            1 => F.conv1d(input, kernels, bias, strides[0], padding[0], groups: groups),
            2 => F.conv2d(input, kernels, bias, strides, padding, groups: groups),
            _ => F.conv3d(input, kernels, bias, strides, padding, groups: groups),
        };
}
