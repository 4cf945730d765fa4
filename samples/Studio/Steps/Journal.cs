using System.Text;
using System.Text.Json;
using Eeg.Shared;

namespace Studio;

/// <summary>How far a session has come.</summary>
/// <param name="Session">Its number, from 1.</param>
/// <param name="Day">When it began. On another day the headset sits differently, so a new one begins.</param>
/// <param name="HasRested">Whether its rest is recorded.</param>
/// <param name="Waiting">The stimuli that are left, in their order.</param>
internal sealed record Progress(int Session, DateOnly Day, bool HasRested, string[] Waiting)
{
    public const int CurrentVersion = 1;

    public int FormatVersion { get; init; } = CurrentVersion;
}

/// <summary>One person's folder. Recordings are only added, the manifest only grows, and each step is saved before the next.</summary>
internal sealed class Journal(string folder, bool isSimulated)
{
    private const string Header = "file,subject,session,run,event,until,use,stimulus,valence,arousal,origin";

    public string Folder => folder;

    public string Manifest => Path.Combine(folder, "trials.csv");

    public int Runs => Directory.Exists(folder) ? Directory.GetFiles(folder, "*.xdf").Length : 0;

    private string ProgressFile => Path.Combine(folder, "progress.json");

    public Progress? ReadProgress()
    {
        try
        {
            Progress? stored = File.Exists(ProgressFile) ? JsonSerializer.Deserialize<Progress>(File.ReadAllText(ProgressFile)) : null;
            return stored is null or { FormatVersion: <= Progress.CurrentVersion, Waiting: not null }
                ? stored
                : throw new EegException($"{ProgressFile} is damaged, or from a newer release.");
        }
        catch (JsonException error)
        {
            throw new EegException($"{ProgressFile} is damaged. Delete it: the recordings and their ratings are kept elsewhere.", error);
        }
    }

    public void Save(Progress progress) => AtomicFile.WriteText(ProgressFile, JsonSerializer.Serialize(progress));

    /// <summary>A run's number and file, which no earlier run has, even one whose file was deleted.</summary>
    public (int Number, string Path) NextRun()
    {
        string PathOf(int run) => Path.Combine(folder, $"run-{run:000}.xdf");
        int number = Enumerable.Range(Math.Max(Runs, Highest("run")) + 1, int.MaxValue / 2).First(run => !Path.Exists(PathOf(run)));
        return (number, PathOf(number));
    }

    /// <summary>The highest number in a column of the manifest; 0 if there is none.</summary>
    public int Highest(string column)
    {
        // Only cells after the run can hold a comma.
        int place = Array.IndexOf(Header.Split(','), column);
        return (File.Exists(Manifest) ? File.ReadLines(Manifest) : [])
            .Select(line => int.TryParse(line.Split(',').ElementAtOrDefault(place), out int number) ? number : 0).DefaultIfEmpty().Max();
    }

    /// <param name="session">The session's number.</param>
    /// <param name="run">The run's number and file.</param>
    /// <param name="marker">What the texts of its two markers begin with.</param>
    /// <param name="rated">Null for rest.</param>
    public void Add(int session, (int Number, string Path) run, string marker, (string Stimulus, int Valence, int Arousal)? rated)
    {
        string[] cells =
        [
            Path.GetFileName(run.Path), isSimulated ? "simulated" : "me", $"{session}", $"{run.Number}",
            $"{marker} begins", $"{marker} ends", rated is null ? "calibration" : "",
            rated?.Stimulus.ReplaceLineEndings(" ") ?? "", $"{rated?.Valence}", $"{rated?.Arousal}",
            isSimulated ? "simulated" : "",
        ];
        string had = File.Exists(Manifest) ? File.ReadAllText(Manifest) : "";
        string opening = had == "" ? $"{Header}\n" : had.EndsWith('\n') ? "" : "\n";
        using var file = new FileStream(Manifest, FileMode.Append, FileAccess.Write, FileShare.Read);
        file.Write(Encoding.UTF8.GetBytes($"{opening}{string.Join(',', cells.Select(CsvText.Cell))}\n"));
        file.Flush(flushToDisk: true);
    }
}
