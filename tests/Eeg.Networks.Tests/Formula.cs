using System.Runtime.InteropServices;
using System.Text.Json;

namespace Eeg.Networks.Tests;

/// <summary>Weights and inputs that <c>make_networks.py</c> also computes, so that none need be stored.</summary>
internal static class Formula
{
    public static JsonElement Expected { get; } = TestFiles.Json("networks.json");

    public static float[] Noise(string key, int count, float centre = 0, float spread = 1)
    {
        uint seed = key.Aggregate(0u, (sum, letter) => (31 * sum) + letter);
        float[] values = new float[count];
        for (uint i = 0; i < values.Length; i++)
        {
            uint bits = (i * 2654435761) + seed;
            bits = (bits ^ (bits >> 15)) * 2246822519;
            values[i] = centre + (spread * (((int)((bits ^ (bits >> 13)) >> 8) / (float)(1 << 23)) - 1));
        }

        return values;
    }

    public static float[] Weights(Weight weight) => weight switch
    {
        { Shape: [int outputs, _, ..] } => Noise(weight.Name, (int)weight.Count, 0, (float)Math.Sqrt(6.0 * outputs / weight.Count)),
        _ when weight.Name.Split('.')[^1] is "weight" or "running_var" => Noise(weight.Name, (int)weight.Count, 0.75f, 0.25f),
        _ => Noise(weight.Name, (int)weight.Count, 0, 0.1f),
    };

    /// <summary>Samples of noise with alternating labels.</summary>
    public static SampleSet Samples(string key, int count, params int[] shape)
    {
        int width = shape.Aggregate((product, size) => product * size);
        return new(
            Noise(key, count * width).Chunk(width).Select((values, n) => new Sample(values, "s", $"t{n}", n % 2)), shape, ["a", "b"]);
    }

    /// <summary>Samples for <see cref="Draw"/>, with a value for each byte.</summary>
    public static SampleSet Pictures(int count, int size) => Samples("pixels", count, size, size * 3);

    public static void Draw(ReadOnlySpan<float> matrix, int rows, int columns, int size, Span<byte> rgb)
    {
        for (int i = 0; i < rgb.Length; i++)
            rgb[i] = (byte)((matrix[i] + 1) * 128);
    }

    /// <summary>Every entry of torchvision's state dictionary for a backbone.</summary>
    public static Weight[] StateDictionary(Backbone backbone) =>
    [
        .. Expected.GetProperty($"{backbone}").GetProperty("keys").EnumerateObject()
            .Select(key => new Weight(key.Name, key.Value.Deserialize<int[]>()!)),
    ];

    public static void WriteSafetensors(string path, Weight[] weights, Func<Weight, float[]>? values = null)
    {
        long end = 0;
        byte[] index = JsonSerializer.SerializeToUtf8Bytes(weights.ToDictionary(
            weight => weight.Name,
            weight => new { dtype = "F32", shape = weight.Shape, data_offsets = new[] { end, end += 4 * weight.Count } }));
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write((long)index.Length);
        writer.Write(index);
        foreach (Weight weight in weights)
            writer.Write(MemoryMarshal.AsBytes((values ?? Weights)(weight).AsSpan()));
    }
}
