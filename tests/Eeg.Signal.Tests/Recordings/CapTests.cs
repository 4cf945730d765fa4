namespace Eeg.Signal.Tests;

public class CapTests
{
    [Theory]
    [InlineData("F3-A1", "F3")]
    [InlineData("EEG F4-M1", "F4")]
    [InlineData("C3:A2", "C3")]
    [InlineData("O2M1", "O2")]
    [InlineData("T3-(A1+A2)/2", "T7")]
    [InlineData("Fpz-A1A2", "Fpz")]
    [InlineData("A2-A1", null)]
    [InlineData("F3-C3", null)]
    [InlineData("E1-M2", null)]
    public void A_channel_against_an_ear_lies_at_its_electrode_and_keeps_its_name(string label, string? electrode)
    {
        var channel = new Channel(label, 1, []);
        Assert.Equal((electrode, label), (channel.Electrode?.Name, channel.StandardName));
    }

    // As printed on BioSemi's layout.
    [Theory]
    [InlineData("A1 A19 A23 B22 B26 C17 C21 D19 D23", "Cz Pz Oz C4 T8 Fpz Fz C3 T7")]
    [InlineData("C3", "FC4")]
    public void BioSemis_connectors_lie_where_its_layout_shows_them(string labels, string electrodes)
    {
        Recording cap = Empty(Banks("ABCD"));
        Assert.Equal(electrodes, string.Join(' ', labels.Split(' ').Select(label => cap[label].Electrode)));
        Assert.Contains("BioSemi", Assert.Single(cap.Warnings));
        Assert.Single(cap.PlaceConnectors().Warnings);
    }

    // From tables in public use. The first row placed the net, on a sphere that differs from ours by a degree.
    // The second did not, and must lie within a step of the 10-10 system.
    [Theory]
    [InlineData("22 24 36 52 70 11 62 108", "Fp1 F3 C3 P3 O1 Fz Pz T8", 2)]
    [InlineData("6 55 28 117 29 111 30 105 37 87 42 93 47 98", "FCz CPz FC5 FC6 FC3 FC4 C1 C2 CP1 CP2 CP3 CP4 CP5 CP6", 18)]
    public void EGIs_sites_lie_at_their_equivalents(string numbers, string electrodes, double degrees)
    {
        Recording net = Empty(Enumerable.Range(1, 128).Select(number => $"E{number}").Append("Cz"));
        foreach (var (number, name) in numbers.Split(' ').Zip(electrodes.Split(' ')))
        {
            float cosine = System.Numerics.Vector3.Dot(net[$"E{number}"].Position!.Value, Electrode.Find(name)!.Position);
            Assert.InRange(double.RadiansToDegrees(Math.Acos(Math.Min(1, cosine))), 0, degrees);
        }

        Assert.Equal(129, net.Channels.DistinctBy(channel => channel.StandardName).Count());
        Assert.Equal(("E24", "Cz"), (net["F3"].Name, net["Cz"].Name));
    }

    [Theory]
    [InlineData("A")]
    [InlineData("AB")]
    [InlineData("ABCDE")]
    [InlineData("ABCDEFGH")]
    public void Connectors_of_other_caps_are_no_electrodes(string banks)
    {
        Recording cap = Empty(Banks(banks));
        Assert.All(cap.Channels, channel => Assert.Null(channel.Electrode ?? Electrode.Find(channel.StandardName)));
    }

    [Theory]
    [InlineData("A1 A2 C3 C4 F3 F4")]
    [InlineData("C3 C4 E1 E2")]
    [InlineData("Fz Cz Pz C3 B1 B2")]
    public void Electrodes_beside_a_few_other_labels_stay_electrodes(string labels) =>
        Assert.Equal("C3", Empty(labels.Split(' '))["C3"].Electrode?.Name);

    [Fact]
    public void A_name_is_a_label_unless_it_stands_beside_one_that_can_only_be_an_electrode()
    {
        Recording cap = Empty(Banks("ABCD"));
        Assert.Equal(["C3", "C7"], cap.Pick("C3", "C7").Channels.Select(channel => channel.Name));
        Assert.Equal(["D19", "C21"], cap.Pick("C3", "Fz").Channels.Select(channel => channel.Name));
    }

    [Fact]
    public void A_connector_is_interpolated_at_its_own_place()
    {
        // A2 lies 11.25 degrees behind Cz, which is its nearest electrode. The potential rises evenly from back to front.
        Recording cap = Empty(Banks("ABCD"));
        Recording field = cap.WithChannels(cap.Channels.Select(own => own.WithSamples(new[] { 100 * own.Position!.Value.Y })));

        Assert.Equal(-100 * double.SinPi(11.25 / 180), field.Interpolate("A2")["A2"].Samples.Span[0], 0.3);
    }

    private static IEnumerable<string> Banks(string letters) =>
        letters.SelectMany(bank => Enumerable.Range(1, 32).Select(number => $"{bank}{number}"));

    private static Recording Empty(IEnumerable<string> labels) => Recording.FromSamples([.. labels], 1, new float[labels.Count()]);
}
