using System.Runtime.CompilerServices;
using Google.Protobuf;
using Microsoft.ML.OnnxRuntime;
using Onnx;
using Xunit.Abstractions;

namespace Eeg.Networks.Tests;

public class BundledResNet18Tests(ITestOutputHelper output)
{
    [Fact]
    public void The_imported_network_gives_the_values_of_ONNX_Runtime()
    {
        const int Size = 224;
        byte[] picture = new byte[Size * Size * 3];
        new Random(1).NextBytes(picture);
        for (int i = 0; i < picture.Length; i++)
            picture[i] = (byte)((picture[i] / 4) + (95 * (1 + Math.Sin((i / 3 % Size * (1 + (i % 3)) / 20.0) + (i / 3 / Size / 9.0)))));
        float[] planes =
            [.. Enumerable.Range(0, picture.Length).Select(i => (float)picture[(i % (Size * Size) * 3) + (i / (Size * Size))])];
        (string Tap, string Node)[] taps =
        [
            ("conv1", "Convolution249"), ("pool1", "Pooling255"), ("res2a", "Plus267"), ("res2a_relu", "ReLU269"),
            ("res3a_branch1", "Convolution295"), ("res4b", "Plus345"), ("res5c_relu", "ReLU393"), ("pool5", "Pooling395"),
        ];

        float[] prepared = RunOnnx("ResNetPreprocess.onnx", planes, ["PreprocessedInput"])[0];
        float[][] expected = RunOnnx("ResNet18.onnx", prepared, [.. taps.Select(tap => $"{tap.Node}_Output_0")]);

        var learner = new FineTuning { Renderer = (_, _, _, _, rgb) => picture.CopyTo(rgb), Epochs = 0 };
        foreach (((string tap, _), float[] values) in taps.Zip(expected))
        {
            double error = Toy.RelativeError(values, (learner with { Tap = tap }).Tapped(Toy.Waves(1, [1, 1]))[0]);
            output.WriteLine($"{tap}: {error:E1}");
            Assert.InRange(error, 0, 1e-4);
        }
    }

    [Fact]
    public void Missing_or_damaged_weights_are_named_with_the_remedy()
    {
        using var folder = new TempFolder();
        Assert.Contains("deploy its ResNet18 folder", Assert.Throws<EegException>(() => BundledResNet18.Read(folder.Path)).Message);

        File.WriteAllText(folder["ResNet18.onnx"], "version 1 of some pointer file");
        Assert.Equal(folder["ResNet18.onnx"], Assert.Throws<EegFormatException>(() => BundledResNet18.Read(folder.Path)).Path);

        File.Copy(Path.Combine(BundledResNet18.Folder, "ResNetPreprocess.onnx"), folder["ResNet18.onnx"], overwrite: true);
        Assert.Contains("not the ResNet-18", Assert.Throws<EegFormatException>(() => BundledResNet18.Read(folder.Path)).Message);
    }

    [Fact]
    public void Parsed_weights_are_let_go_once_others_are_wanted()
    {
        using var folder = new TempFolder();
        Formula.WriteSafetensors(folder["weights"], Formula.StateDictionary(Backbone.TorchvisionResNet18));
        WeakReference first = Parse(Backbone.TorchvisionResNet18, folder["weights"]);

        Parse(Backbone.ResNet18, null);
        GC.Collect();

        Assert.False(first.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Parse(Backbone backbone, string? path) => new(Pretrained.Of(backbone, path));

    private static float[][] RunOnnx(string file, float[] input, string[] outputs)
    {
        ModelProto model = ModelProto.Parser.ParseFrom(File.ReadAllBytes(Path.Combine(BundledResNet18.Folder, file)));
        model.Graph.Output.Clear();
        model.Graph.Output.AddRange(outputs.Select(name => new ValueInfoProto { Name = name }));
        using var options = new SessionOptions { LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR, IntraOpNumThreads = 1 };
        using var session = new InferenceSession(model.ToByteArray(), options);
        using var value = OrtValue.CreateTensorValueFromMemory(input, [1, 3, 224, 224]);
        using var run = new RunOptions();
        using var results = session.Run(run, [session.InputNames[0]], [value], outputs);
        return [.. results.Select(result => result.GetTensorDataAsSpan<float>().ToArray())];
    }
}
