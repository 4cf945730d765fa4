using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>One person's day in SEED or SEED-IV: a matrix of 62 channels by samples for each clip.</summary>
internal sealed partial class SeedFile
{
    private const int Rate = 200, ClipsInSeed = 15;

    private static readonly ChannelInfo[] Channels = Layouts.Describe(Layouts.Seed);

    private readonly MatStruct variables;
    private readonly Dictionary<int, string> clips = [];

    private SeedFile(string path, int person)
    {
        (Path, Subject, variables) = (path, Invariant($"{person}"), MatFile.Read(new(path)));
        foreach (Match name in variables.Names.Select(name => Variable().Match(name)).Where(name => name.Success))
        {
            if (!clips.TryAdd(int.Parse(name.Groups[1].ValueSpan, CultureInfo.InvariantCulture), name.Value))
                throw new EegFormatException(path, $"it holds clip {name.Groups[1].Value} twice. Use the file as it was downloaded.");
        }
    }

    public string Path { get; }

    public string Subject { get; }

    public string Date => System.IO.Path.GetFileNameWithoutExtension(Path)[^8..];

    public bool IsSeedIV => clips.Keys.Max() > ClipsInSeed;

    /// <summary>
    /// The recordings, by person and date. The feature files that come with them have the same names, but other variables.
    /// </summary>
    public static SeedFile[] FindAll(DataFolder folder) => [.. folder.Find(@"([0-9]{1,3})_[0-9]{8}\.mat")
        .Select(file => (file.Number, File: new SeedFile(file.Path, file.Number))).Where(found => found.File.clips.Count > 0)
        .OrderBy(found => found.Number).ThenBy(found => found.File.Date, StringComparer.Ordinal).Select(found => found.File)];

    /// <summary>Adds a trial for each label, with the id <c>day-clip</c>.</summary>
    public void AddTo(DatasetBuilder dataset, string day, string[] labels, string stimulusPrefix)
    {
        foreach (var (index, label) in labels.Index())
        {
            string clip = Invariant($"{index + 1}"), id = $"{day}-{clip}";
            if (!clips.TryGetValue(index + 1, out string? name) || variables[name] is not MatNumbers { Array: { Shape: [62, > 0] } array })
            {
                dataset.Skip(Subject, id, $"{System.IO.Path.GetFileName(Path)} has no matrix of 62 channels for it.");
                continue;
            }

            dataset.Trials.Add(new(Subject, id, () => new(new(Channels.Wrap(Rate, array.Read<float>()))))
            {
                Label = label,
                Stimulus = stimulusPrefix + clip,
                Source = new(Path, new(0, (double)array.Shape[1] / Rate), name),
            });
        }
    }

    [GeneratedRegex("^.*_eeg([0-9]{1,2})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Variable();
}
