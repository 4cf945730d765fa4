using System.Numerics;

namespace Eeg.Signal.Tests;

public class ElectrodeTests
{
    [Theory]
    [InlineData("EEG Fp1-REF", "Fp1")]
    [InlineData("FP1", "Fp1")]
    [InlineData("O1..", "O1")]
    [InlineData("RAW_TP9", "TP9")]
    [InlineData("T3", "T7")]
    [InlineData("EEG T6", "P8")]
    [InlineData("EEG A2-A1", null)]
    [InlineData("Fpz-Cz", null)]
    [InlineData("Delta_TP9", null)]
    public void A_label_names_its_standard_electrode(string label, string? expected) => Assert.Equal(expected, Electrode.Find(label)?.Name);

    [Theory]
    [InlineData(Region.Prefrontal, "Fp1 Fp2 AF3 AF4")]
    [InlineData(Region.Frontal, "F7 F3 Fz F4 F8")]
    [InlineData(Region.FrontalCentral, "FC5 FC1 FC2 FC6")]
    [InlineData(Region.Central, "C3 Cz C4")]
    [InlineData(Region.CentralParietal, "CP5 CP1 CP2 CP6")]
    [InlineData(Region.Parietal, "P7 P3 Pz P4 P8")]
    [InlineData(Region.Temporal, "T7 T8")]
    [InlineData(Region.ParietalOccipital, "PO3 PO4")]
    [InlineData(Region.Occipital, "O1 Oz O2")]
    public void Regions_are_those_of_the_first_paper(Region region, string names) =>
        Assert.All(names.Split(' '), name => Assert.Equal(region, Electrode.Find(name)!.Region));

    [Fact]
    public void Positions_lie_on_the_sphere_at_equal_steps_along_a_row()
    {
        Vector3[] row = [.. "F7 F5 F3 F1 Fz F2 F4 F6 F8".Split(' ').Select(name => Electrode.Find(name)!.Position)];

        Assert.All(Electrode.All, electrode => Assert.Equal(1, electrode.Position.Length(), 1e-5));
        Assert.All(row.Zip(row.Skip(1), Vector3.Distance), step => Assert.Equal(Vector3.Distance(row[0], row[1]), step, 1e-5));
        Assert.True(Vector3.Distance(new(-MathF.Sqrt(0.5f), 0, MathF.Sqrt(0.5f)), Electrode.Find("C3")!.Position) < 1e-5);
    }
}
