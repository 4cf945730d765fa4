using System.Runtime.InteropServices;
using static TorchSharp.torch;

namespace Eeg.Models;

/// <summary>Makes the tensor that a network's first layer reads, on the CPU.</summary>
internal delegate Tensor Feed(Sample[] batch);

/// <summary>Moves numbers between samples and tensors.</summary>
internal static class Batches
{
    /// <summary>The samples' own values, as [samples, width].</summary>
    public static Tensor Values(Sample[] batch)
    {
        int width = batch[0].Values.Length;
        Tensor values = empty(batch.Length, width, float32, CPU);
        for (int i = 0; i < batch.Length; i++)
            batch[i].Values.Span.CopyTo(values.Floats().Slice(i * width, width));
        return values;
    }

    /// <summary>Pictures of samples of this shape, as bytes in [samples, size, size, 3].</summary>
    public static Feed Images(ImageRenderer render, IReadOnlyList<int> shape, int size) => batch =>
    {
        int length = size * size * 3;
        Tensor pixels = zeros(batch.Length, size, size, 3, uint8, CPU);
        for (int i = 0; i < batch.Length; i++)
            render(batch[i].Values.Span, shape[0], shape[1], size, pixels.bytes.Slice(i * length, length));
        return pixels;
    };

    /// <summary>A copy of each sample's values.</summary>
    public static float[][] Rows(this Tensor batch)
    {
        Tensor plain = batch.cpu().contiguous();
        int count = (int)plain.shape[0], width = (int)(plain.NumberOfElements / count);
        return [.. Enumerable.Range(0, count).Select(row => plain.Floats().Slice(row * width, width).ToArray())];
    }

    /// <summary>The memory of a contiguous tensor on the CPU, which must outlive the span.</summary>
    public static Span<float> Floats(this Tensor tensor) => MemoryMarshal.Cast<byte, float>(tensor.bytes);
}
