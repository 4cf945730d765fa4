using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>One person's day in SEED or SEED-IV: a matrix of 62 channels by samples for each clip.</summary>
internal sealed partial class SeedFile
{
    private const int Rate = 200;
    private const int ChannelCount = 62;
    private const int ClipsInSeed = 15;
    private const int DateLength = 8;
    private const string FileName = @"([0-9]{1,3})_[0-9]{8}\.mat";

    private static readonly ChannelInfo[] Channels = Layouts.Describe(Layouts.Seed);

    private readonly int person;
    private readonly MatStruct variables;
    private readonly Dictionary<int, string> variableOfClip = [];

    private SeedFile(string path, int person)
    {
        Path = path;
        this.person = person;
        variables = MatFile.Read(new FileSource(path));
        foreach (string name in variables.Names)
        {
            Match match = ClipVariable().Match(name);
            if (!match.Success)
                continue;

            string clip = match.Groups[1].Value;
            if (!variableOfClip.TryAdd(int.Parse(clip, CultureInfo.InvariantCulture), match.Value))
                throw new EegFormatException(path, $"it holds clip {clip} twice. Use the file as it was downloaded.");
        }
    }

    public string Path { get; }

    public string Subject => Invariant($"{person}");

    public string Date => System.IO.Path.GetFileNameWithoutExtension(Path)[^DateLength..];

    public bool IsSeedIV => variableOfClip.Keys.Max() > ClipsInSeed;

    /// <summary>
    /// The recordings, by person and date. The feature files that come with them have the same names, but other variables.
    /// </summary>
    public static SeedFile[] FindAll(DataFolder folder) => [.. folder.Find(FileName)
        .Select(found => new SeedFile(found.Path, found.Number))
        .Where(file => file.variableOfClip.Count > 0)
        .OrderBy(file => file.person)
        .ThenBy(file => file.Date, StringComparer.Ordinal)];

    /// <summary>Adds a trial for each label, with the id <c>day-clip</c>.</summary>
    public void AddTo(DatasetBuilder dataset, string day, string session, string[] labels, string stimulusPrefix)
    {
        foreach (var (index, label) in labels.Index())
        {
            string clip = Invariant($"{index + 1}");
            string id = $"{day}-{clip}";
            string? name = variableOfClip.GetValueOrDefault(index + 1);
            if (name is null || variables[name] is not MatNumbers { Array: { Shape: [ChannelCount, > 0] } array })
            {
                dataset.Skip(Subject, id, $"{System.IO.Path.GetFileName(Path)} has no matrix of {ChannelCount} channels for it.");
                continue;
            }

            var time = new TimeRange(0, (double)array.Shape[1] / Rate);
            dataset.Trials.Add(new Trial(Subject, id, () => ReadClip(array))
            {
                Label = label,
                Stimulus = stimulusPrefix + clip,
                Session = session,
                Source = new TrialSource(Path, time, name),
            });
        }
    }

    private static TrialSignals ReadClip(StoredArray array)
    {
        Channel[] channels = Channels.Wrap(Rate, array.Read<float>());
        return new TrialSignals(new Recording(channels));
    }

    // The person's initials and the clip's number, as in djc_eeg1.
    [GeneratedRegex("^.*_eeg([0-9]{1,2})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ClipVariable();
}
