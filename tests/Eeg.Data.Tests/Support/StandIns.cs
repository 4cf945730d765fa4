using System.IO.Compression;
using System.Text;

namespace Eeg.Data.Tests;

/// <summary>The files that <c>make_stand_ins.py</c> wrote, unpacked once beside the tests.</summary>
internal static class StandIns
{
    private static readonly string Root = Unpack();

    public static string StandIn(string name) => Path.Combine(Root, name);

    public static float Value(int person, int trial, int channel, int sample) =>
        (1_000_000 * (person % 8)) + (10_000 * trial) + (100 * channel) + (10 * (sample / 128)) + (sample % 7);

    /// <summary>Checks every sample against the place that it should have come from.</summary>
    public static void AssertCoded(IEnumerable<Channel> channels, int person, int trial, int length, int first = 0)
    {
        Assert.NotEmpty(channels);
        foreach (var (index, channel) in channels.Index())
        {
            float[] expected = [.. Enumerable.Range(first, length).Select(sample => Value(person, trial, index, sample))];
            Assert.True(
                channel.Samples.Span.SequenceEqual(expected), $"{channel} is not channel {index} of person {person}, trial {trial}.");
        }
    }

    public static string Names(this Recording recording) => string.Join(' ', recording.Channels.Select(channel => channel.Name));

    public static string Kinds(this Recording recording, int skip = 0) =>
        string.Join(' ', recording.Channels.Skip(skip).Select(channel => channel.Kind));

    public static float[] Values(this Recording recording, int channel) => recording.Channels[channel].Samples.ToArray();

    public static string Write(this TempFolder folder, string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
        File.WriteAllBytes(folder[name], bytes);
        return folder[name];
    }

    public static string Write(this TempFolder folder, string name, string text) =>
        folder.Write(name, Encoding.UTF8.GetBytes(text));

    public static void AssertRefused(string expected, Func<object> read) =>
        Assert.Contains(expected, Assert.Throws<EegFormatException>(read).Message, StringComparison.Ordinal);

    public static void AssertWarns(string expected, IEnumerable<string> warnings) =>
        Assert.Contains(warnings, warning => warning.Contains(expected, StringComparison.Ordinal));

    private static string Unpack()
    {
        string root = Path.Combine(AppContext.BaseDirectory, "stand-ins");
        if (Directory.Exists(root))
            Directory.Delete(root, recursive: true);
        ZipFile.ExtractToDirectory(TestFiles.Fixture("stand-ins.zip"), root);
        return root;
    }
}
