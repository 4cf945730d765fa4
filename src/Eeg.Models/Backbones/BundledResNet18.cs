using Google.Protobuf;
using Onnx;

namespace Eeg.Models;

/// <summary>Reads the ImageNet weights that the build puts beside the program, from ML.NET's two ONNX files.</summary>
internal static class BundledResNet18
{
    private const int Size = 224;

    /// <summary>
    /// Beside this library, which under a plug-in host is not the program's folder; a single-file program has only the latter.
    /// </summary>
    public static string Folder { get; } =
        new[] { Path.GetDirectoryName(typeof(BundledResNet18).Assembly.Location) ?? "", AppContext.BaseDirectory }
            .Where(folder => folder != "").Select(folder => Path.Combine(folder, "ResNet18")).FirstOrDefault(Directory.Exists)
        ?? Path.Combine(AppContext.BaseDirectory, "ResNet18");

    /// <summary>The weights under the keys of <see cref="ResNet"/>, changed from blue-green-red to red-green-blue.</summary>
    public static Dictionary<string, float[]> Read(string folder)
    {
        Weight[] expected = [.. Backbone.ResNet18.Describe(Size).AllWeights()];
        Dictionary<string, float[]> weights = new(Read(Path.Combine(folder, "ResNet18.onnx"), expected[1..]));
        float[] mean = Read(Path.Combine(folder, "ResNetPreprocess.onnx"), expected[..1]).Single().Value;

        weights[Pixels.MeanImage] = [.. Enumerable.Range(0, mean.Length).Select(i => mean[((2 - (i % 3)) * Size * Size) + (i / 3)])];
        weights["conv1.weight"] =
            [.. weights["conv1.weight"].Chunk(7 * 7).Chunk(3).SelectMany(Enumerable.Reverse).SelectMany(plane => plane)];
        return weights;
    }

    /// <summary>The mean picture at another size. It is smooth, so the nearest pixel serves.</summary>
    public static float[] Resize(float[] mean, int size)
    {
        int Nearest(int position) => ((2 * position) + 1) * Size / (2 * size);
        int Source(int pixel) => (Nearest(pixel / size) * Size) + Nearest(pixel % size);
        return [.. Enumerable.Range(0, size * size * 3).Select(i => mean[(Source(i / 3) * 3) + (i % 3)])];
    }

    // The files' names for weights mean nothing, so they are matched by their order of use.
    private static IEnumerable<KeyValuePair<string, float[]>> Read(string path, Weight[] expected)
    {
        const string Remedy = "Build the program with the property EegCopyResNet18 set to true, and deploy its ResNet18 folder with it.";
        if (!File.Exists(path))
            throw new EegException($"The ImageNet weights of ResNet-18 are missing: there is no {path}. {Remedy}");

        GraphProto graph;
        try
        {
            using FileStream stream = File.OpenRead(path);
            graph = ModelProto.Parser.ParseFrom(stream).Graph ?? new();
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new EegFormatException(path, $"it is damaged. {Remedy}", error);
        }

        ILookup<string, TensorProto> stored = graph.Initializer.ToLookup(tensor => tensor.Name);
        TensorProto[] used = [.. graph.Node.SelectMany(node => node.Input).SelectMany(name => stored[name])];
        return used.Select(tensor => (long)tensor.FloatData.Count).SequenceEqual(expected.Select(weight => weight.Count))
            ? expected.Zip(used, (weight, tensor) => KeyValuePair.Create(weight.Name, tensor.FloatData.ToArray()))
            : throw new EegFormatException(path, $"it is not the ResNet-18 that comes with this package. {Remedy}");
    }
}
