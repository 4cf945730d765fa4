using System.IO.Compression;
using System.Text;

namespace Eeg.Networks.Tests;

public sealed class WeightFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Formats => ["zip.pth", "protocol4.pth", "legacy.pth", "tiny.safetensors"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_values_that_Python_saved(string file)
    {
        float[] expected = [.. Enumerable.Range(0, 24).Select(i => (i / 4f) - 2)];
        var tensors = ReadAll(TestFiles.Fixture(file));

        string[] whole = ["single", "half", "double", "parameter", "strided", "brain"];
        Assert.All(whole, key => Assert.Equal([2, 3, 4], tensors[key].Shape));
        Assert.All(whole, key => Assert.Equal(expected, tensors[key].Values));
        Assert.Equal(expected[12..], tensors["second"].Values);
        Assert.Equal([7], tensors["steps"].Values);
    }

    [Theory]
    [InlineData("whole-model.pth", "torch.save(model.state_dict()")]
    [InlineData("checkpoint.pth", "'epoch' is not a tensor")]
    [InlineData("code.pth", "'weight' is not a tensor")]
    [InlineData("tar.pth", "torch.save(torch.load(")]
    [InlineData("networks.json", "neither a PyTorch .pth nor a safetensors file")]
    public void Other_content_is_refused_with_the_way_to_convert_it(string file, string message) =>
        Assert.Contains(message, Assert.Throws<EegFormatException>(() => ReadAll(TestFiles.Fixture(file))).Message);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_file_is_refused_and_a_damaged_one_raises_no_other_error(string file)
    {
        byte[] whole = File.ReadAllBytes(TestFiles.Fixture(file));
        var random = new Random(1);
        for (int position = 0; position < whole.Length; position += 7)
        {
            File.WriteAllBytes(folder["cut"], whole[..position]);
            Assert.Throws<EegFormatException>(() => ReadAll(folder["cut"]));

            byte[] damaged = [.. whole];
            damaged[position] = (byte)random.Next(256);
            File.WriteAllBytes(folder["damaged"], damaged);
            Exception? error = Record.Exception(() => ReadAll(folder["damaged"]));
            Assert.True(error is null or EegFormatException, $"Byte {position}: {error}");
        }
    }

    // The tests of Eeg.Data hold the same cases, since both libraries read pickles with the same code.
    [Theory]
    [InlineData("", 'N', "", 4_999_999, "5,000,001 pickle instructions, and the limit is 5,000,000")]
    [InlineData("", '(', "", 1000, "1,001 levels of nesting, and the limit is 1,000")]
    [InlineData("I", '1', "\n", 1000, "cut short or damaged")]
    public void A_pickle_is_read_up_to_each_limit_and_refused_beyond_it(string start, char repeated, string end, int most, string message)
    {
        // An empty dictionary, after what is repeated.
        string Pickle(int count) => $"\u0080\u0002{start}{new string(repeated, count)}{end}}}.";

        Assert.Empty(ReadAll(WritePth("at", Pickle(most))));
        string beyond = WritePth("beyond", Pickle(most + 1));
        Assert.Contains(message, Assert.Throws<EegFormatException>(() => ReadAll(beyond)).Message);
    }

    [Fact]
    public void A_pickled_string_that_promises_gigabytes_is_refused_before_allocating()
    {
        string path = WritePth("a", "\u0080\u0002X\0\0\0\u0070abc.");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("cut short or damaged", Assert.Throws<EegFormatException>(() => ReadAll(path)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Weights_of_another_network_are_refused_by_name()
    {
        Weight[] resNet18 = Formula.StateDictionary(Backbone.TorchvisionResNet18);
        Formula.WriteSafetensors(folder["resnet18"], resNet18);
        Assert.Contains(
            "not weights of AlexNet: 'features.0.weight' is missing. They fit TorchvisionResNet18", Refusal(Backbone.AlexNet, "resnet18"));
        Assert.Contains("'layer1.0.downsample.0.weight' is missing", Refusal(Backbone.ResNet50, "resnet18"));

        Formula.WriteSafetensors(folder["grey"], [new("conv1.weight", [64, 1, 7, 7])]);
        Assert.Contains("is [64, 1, 7, 7] where [64, 3, 7, 7] is needed", Refusal(Backbone.ResNet50, "grey"));

        Formula.WriteSafetensors(folder["deeper"], [.. resNet18, new("layer1.2.conv1.weight", [64, 64, 3, 3])]);
        Assert.Contains("no layer for 'layer1.2.conv1.weight'", Refusal(Backbone.TorchvisionResNet18, "deeper"));

        Formula.WriteSafetensors(folder["diverged"], resNet18, weight =>
            weight.Name == "bn1.bias" ? [.. new float[63], float.NaN] : new float[weight.Count]);
        Assert.Contains("'bn1.bias' holds a value that is not finite", Refusal(Backbone.TorchvisionResNet18, "diverged"));
        Assert.Contains("There is no weights file", Refusal(Backbone.AlexNet, "absent"));
    }

    [Fact]
    public void A_file_is_parsed_once_until_it_changes()
    {
        const Backbone Network = Backbone.TorchvisionResNet18;
        Formula.WriteSafetensors(folder["weights"], Formula.StateDictionary(Network));
        Assert.Same(Pretrained.Of(Network, folder["weights"]), Pretrained.Of(Network, folder["weights"]));

        Formula.WriteSafetensors(folder["weights"], Formula.StateDictionary(Network), weight => new float[weight.Count]);
        Assert.Equal(new float[64], Pretrained.Of(Network, folder["weights"])["bn1.bias"]);
    }

    // Like the library, this reads no tensor whose shape it does not expect.
    private static Dictionary<string, (long[] Shape, float[] Values)> ReadAll(string path) => WeightFile.Read(path, stored =>
        stored.Where(entry => entry.Value.Shape is [] or [3, 4] or [2, 3, 4])
            .ToDictionary(entry => entry.Key, entry => (entry.Value.Shape, entry.Value.Read())));

    private string WritePth(string name, string pickle)
    {
        using ZipArchive archive = ZipFile.Open(folder[name], ZipArchiveMode.Create);
        using Stream entry = archive.CreateEntry("archive/data.pkl").Open();
        entry.Write(Encoding.Latin1.GetBytes(pickle));
        return folder[name];
    }

    private string Refusal(Backbone backbone, string file) => Assert.ThrowsAny<EegException>(() =>
        (Toy.ResNet with { Backbone = backbone, ImageSize = null, Weights = folder[file] }).Fit(Toy.Waves(4, [8, 8]))).Message;
}
