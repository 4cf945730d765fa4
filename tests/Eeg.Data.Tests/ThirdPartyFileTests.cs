using System.Text.Json;
using static System.FormattableString;

namespace Eeg.Data.Tests;

/// <summary>Real files against what MNE, SciPy, h5py and NumPy read from them.</summary>
public sealed class ThirdPartyFileTests
{
    private static readonly JsonElement Summaries = TestFiles.Json("summaries.json");

    public static TheoryData<string> Files(string part, string folder) =>
        [.. Summaries.GetProperty(part).EnumerateObject().Select(file => file.Name)
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))];

    [SharedTheory("formats")]
    [MemberData(nameof(Files), "recordings", "formats")]
    public void Test_files_of_each_format_read_as_elsewhere(string name) => AssertRecording(name);

    [SharedTheory("data")]
    [MemberData(nameof(Files), "recordings", "data")]
    public void Real_recordings_read_as_elsewhere(string name) => AssertRecording(name);

    [SharedTheory("formats")]
    [MemberData(nameof(Files), "variables", "formats")]
    public void Mat_variables_have_the_class_shape_and_values_that_scipy_gives(string name) => Assert.Equal(
        Summaries.GetProperty("variables").GetProperty(name).GetString(), Describe(MatFile.Read(new(TestFiles.Shared(name))))[1..^1]);

    [SharedTheory("formats")]
    [InlineData("edf/test.edf", "edf/test_edf_eeglab.mat", 138, 0)]
    [InlineData("bdf/test.bdf", "bdf/test_bdf_eeglab.mat", 72, 0)]
    [InlineData(
        "edf/test_edf_stim_channel.edf", "edf/test_edf_stim_channel.txt", 24, 0.5)] // This header rounds its ranges to whole microvolts.
    public void Every_sample_equals_the_reference_export(string name, string reference, int voltages, double rounding)
    {
        Recording eeg = EegFile.Read(TestFiles.Shared($"formats/{name}"));
        Recording expected = EegFile.Read(TestFiles.Shared($"formats/{reference}"), new() { Rate = eeg.Rate });

        // The text export stops early.
        for (int channel = 0; channel < voltages; channel++)
        {
            double tolerance = rounding + (2.5e-7 * expected.Values(channel).Max(Math.Abs));
            Approx.Equal(expected.Values(channel), eeg.Values(channel)[..expected.Length], tolerance);
        }
    }

    private static void AssertRecording(string name)
    {
        JsonElement summary = Summaries.GetProperty("recordings").GetProperty(name);
        double Expected(string key) => summary.GetProperty(key).GetDouble();
        bool statesRate = summary.GetProperty("rate").ValueKind != JsonValueKind.Null;
        Recording recording = EegFile.Read(TestFiles.Shared(name), new() { Rate = statesRate ? null : 128 });
        double[][] rows = [.. recording.Channels
            .Where(channel => name.Contains("headsets") ? channel.Kind == ChannelKind.Eeg : channel.Kind != ChannelKind.Marker
                && channel.Unit is "µV" or "")
            .Select(channel => Array.ConvertAll(channel.Samples.ToArray(), sample => (double)sample))];

        double mean = 0, sd = 0, shape = 0;
        foreach (var (index, row) in rows.Index())
        {
            double centre = row.Average(), squares = 0, weighted = 0;
            for (int i = 0; i < row.Length; i++)
                (squares, weighted) = (squares + ((row[i] - centre) * (row[i] - centre)), weighted + ((row[i] - centre) * (i % 13)));
            mean += centre / rows.Length;
            sd += Math.Sqrt(squares / row.Length) / rows.Length;
            shape += (1 + (index % 11)) * weighted / row.Length;
        }

        // Samples are floats, good to seven digits of the largest.
        double tolerance = 1e-7 * rows.Max(row => Math.Max(row.Max(), -row.Min()));
        Assert.Equal((Expected("channels"), Expected("samples")), (rows.Length, rows.Sum(row => row.Length)));
        Approx.Equal([Expected("mean"), Expected("sd"), Expected("shape") / rows.Length], [mean, sd, shape / rows.Length], tolerance);
        if (statesRate)
            Assert.Equal(Expected("rate"), recording.Channels[0].Rate, 1e-5);
        if (summary.TryGetProperty("events", out _))
        {
            Approx.Equal(
                [Expected("events"), Expected("onsets")], [recording.Events.Count, recording.Events.Sum(marker => marker.Onset)], 1e-4);
        }
    }

    private static string Describe(MatValue value) => value switch
    {
        MatNumbers { Array: var array } numbers => $"{numbers.Class} {string.Join('x', array.Shape)}({Total(array.Read<double>())})",
        MatText text => $"char({Total(string.Concat(text.Rows).Select(letter => (double)letter))})",
        MatCell cell => $"{string.Join('x', cell.Shape)}[{string.Join(' ', cell.Items.Select(Describe))}]",
        MatStruct fields => $"{{{string.Join(' ', fields.Fields.Select(field => $"{field.Name}={Describe(field.Value)}"))}}}",
        _ => "skipped",
    };

    private static string Total(IEnumerable<double> values) =>
        Invariant($"{values.Select((value, index) => value * (1 + (index % 13))).Sum():F3}");
}
