using System.Text;

namespace Eeg.Data.Tests;

public sealed class MatrixTests
{
    public static TheoryData<string> Matrices => [.. new DirectoryInfo(StandIn("matrices")).GetFiles().Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Matrices))]
    public void Every_version_order_and_type_gives_the_same_unnamed_eeg(string name)
    {
        Recording eeg = EegFile.Read(StandIn($"matrices/{name}"), new() { Rate = 100 });
        AssertCoded(eeg.Channels, 0, 0, 200);
        Assert.Equal(("Ch1 Ch2 Ch3", "Eeg Eeg Eeg"), (eeg.Names(), eeg.Kinds()));
        Assert.All(eeg.Channels, channel => Assert.Null(channel.Electrode));
    }

    [Theory]
    [InlineData("named.mat")]
    [InlineData("named73.mat")]
    [InlineData("named.pkl")]
    public void A_rate_and_names_beside_the_matrix_are_used(string name)
    {
        Recording eeg = EegFile.Read(StandIn($"other/{name}"), new() { Start = 1 });
        AssertCoded(eeg.Channels, 0, 0, 100, first: 100);
        Assert.Equal(("Fz Cz ECG", "Eeg Eeg Ecg", 100), (eeg.Names(), eeg.Kinds(), eeg.Rate));
    }

    [Fact]
    public void One_of_several_matrices_must_be_named()
    {
        string path = StandIn("other/two.mat");
        AssertRefused("before (3 x 200), after (3 x 200)", () => EegFile.Read(path, new() { Rate = 1 }));
        AssertCoded(EegFile.Read(path, new() { Rate = 1, Variable = "after" }).Channels, 0, 0, 200);
    }

    [Theory]
    [InlineData("little.mat")]
    [InlineData("big.mat")]
    public void Doubles_stored_as_small_integers_keep_their_declared_class(string name)
    {
        var x = Assert.IsType<MatNumbers>(MatFile.Read(new(StandIn($"matrices/{name}")))["x"]);
        Assert.Equal(("double", "3 x 200"), (x.Class, x.Array.ShapeText));
    }

    [Theory]
    [InlineData("nested.mat")]
    [InlineData("nested-plain.mat")]
    [InlineData("nested73.mat")]
    public void Cells_and_structs_nest(string name)
    {
        MatValue outer = MatFile.Read(new(StandIn($"other/{name}")))["outer"]!;
        MatValue[] cells = Assert.IsType<MatCell>(outer["cells"]).Items, inner = Assert.IsType<MatCell>(cells[0]).Items;
        var numbers = Assert.IsType<MatNumbers>(inner[1]);
        Assert.Equal(("deep", "int16", "2 x 3"), (inner[0].Text, numbers.Class, numbers.Array.ShapeText));
        Assert.Equal(0, ((MatNumbers)cells[1]).Array.Count);
        Assert.Equal([1, 2, 3, 4, 5, 6], numbers.Array.Read<int>());
        Assert.Equal(
            ["Ann 30", "Bo 41"], MatStruct.Elements(outer["people"]).Select(person => $"{person["name"]!.Text} {person["age"]!.Text}"));
    }

    [Theory]
    [InlineData("other/deep.mat", "33 levels of nesting, and the limit is 32")]
    [InlineData("other/objects.npy", "not plain real numbers")]
    [InlineData("deap-python/s01.dat", "Datasets.Open")]
    public void Other_content_is_refused_with_its_cause(string name, string message) =>
        AssertRefused(message, () => EegFile.Read(StandIn(name), new() { Rate = 1 }));

    [Theory]
    [InlineData("\u0080\u0002cos\ngetcwd\n)R.", "os.getcwd")]
    [InlineData("\u0080\u0004\u008c\u0008builtins\u008c\u0005print\u0093)R.", "builtins.print")]
    [InlineData("\u0080\u0002cnumpy\nload\n.", "numpy.load")]
    [InlineData("}q\u0001(ifractions\nFraction\n.", "fractions.Fraction")]
    public void A_pickle_that_names_anything_else_is_refused_by_name(string pickle, string name)
    {
        using var folder = new TempFolder();
        AssertRefused($"'{name}', which is refused", () => EegFile.Read(folder.Write("a", Encoding.Latin1.GetBytes(pickle))));
    }

    [Theory]
    [InlineData("struct.set")]
    [InlineData("top.set")]
    [InlineData("struct73.set")]
    [InlineData("top73.set")]
    [InlineData("renamed.set")]
    [InlineData("epoched.set")]
    public void Eeglab_sets_are_read_however_they_were_saved(string name)
    {
        Recording eeg = EegFile.Read(StandIn($"eeglab/{name}"));
        AssertCoded(eeg.Channels, 0, 0, 200);
        Assert.Equal(("Fz Cz E3", "Eeg Eeg Eog", 100), (eeg.Names(), eeg.Kinds(), eeg.Rate));
        Assert.Equal([new(0.5, "go", 0.1), new(1.5, "7")], eeg.Events);
        Assert.Equal(name == "renamed.set" ? 1 : 0, eeg.Warnings.Count);
    }

    [Fact]
    public void No_window_spans_two_epochs_or_a_boundary()
    {
        Assert.Equal([0, 0.5, 1, 1.5], EegFile.Read(StandIn("eeglab/epoched.set")).Windows(0.4).Select(window => window.Time.Start));
        Assert.Equal([new(0, 1.2), new(1.2, 0.8)], EegFile.Read(StandIn("eeglab/cut.set")).Segments);
    }
}
