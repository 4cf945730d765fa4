namespace Studio;

/// <summary>A file of the media folder, or a written cue.</summary>
internal sealed record Stimulus(string Name, string? Path = null, string? MediaType = null)
{
    private static readonly Dictionary<string, string> MediaTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".mp4"] = "video/mp4",
        [".webm"] = "video/webm",
        [".mov"] = "video/mp4",
        [".mkv"] = "video/webm",
        [".mp3"] = "audio/mpeg",
        [".m4a"] = "audio/mp4",
        [".ogg"] = "audio/ogg",
        [".wav"] = "audio/wav",
        [".flac"] = "audio/flac",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".png"] = "image/png",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
    };

    // They take the quadrants in turn, which is also what the simulated wearer feels.
    private static readonly string[] UsualCues =
    [
        "Recall a day when you got wonderful news.",
        "Recall a quarrel that made you angry.",
        "Recall a dull, grey afternoon when you felt alone.",
        "Recall lying in the sun with nothing to do.",
        "Recall dancing or cheering with friends.",
        "Recall being late for something that mattered.",
        "Recall a goodbye that left you sad.",
        "Recall a quiet evening with someone you love.",
        "Recall winning at something.",
        "Recall a moment that frightened you.",
        "Recall a long wait that led to nothing.",
        "Recall a slow walk in a place that you like.",
        "Recall setting off on a journey that you longed for.",
        "Recall being treated unfairly.",
        "Recall being tired and disappointed.",
        "Recall a warm bath after a long day.",
    ];

    /// <summary>The names of the folder's files that give no stimulus.</summary>
    public static string[] PassedOverIn(string? folder) => folder is null
        ? []
        : [.. new DirectoryInfo(folder).GetFiles().Where(file => !IsMedia(file) && !IsCues(file)).Select(file => file.Name).Order()];

    /// <summary>The folder's own files, and no link that could lead out of it.</summary>
    public static Stimulus[] AllIn(string? folder)
    {
        if (folder is null)
            return [.. UsualCues.Select(cue => new Stimulus(cue))];

        IEnumerable<FileInfo> files = new DirectoryInfo(folder).GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal);
        IEnumerable<Stimulus> media = files.Where(IsMedia)
            .Select(file => new Stimulus(file.Name, file.FullName, MediaTypes[file.Extension]));
        IEnumerable<Stimulus> cues = files.Where(IsCues)
            .SelectMany(file => File.ReadLines(file.FullName))
            .Select(line => new Stimulus(line.Trim())).Where(cue => cue.Name != "");
        return media.Concat(cues).DistinctBy(own => own.Name).ToArray() is [_, ..] found
            ? found
            : throw new ArgumentException($"{folder} holds no cues.txt, and no file of these kinds: {string.Join(" ", MediaTypes.Keys)}.");
    }

    private static bool IsMedia(FileInfo file) => file.LinkTarget is null && MediaTypes.ContainsKey(file.Extension);

    private static bool IsCues(FileInfo file) =>
        file.LinkTarget is null && file.Name.Equals("cues.txt", StringComparison.OrdinalIgnoreCase);
}
