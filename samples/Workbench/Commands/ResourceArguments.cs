namespace Workbench;

/// <summary>The options that change how a study runs, but not what it finds.</summary>
internal sealed class ResourceArguments
{
    private readonly Option<string> cache = new("--cache")
    {
        HelpName = "DIR",
        Description = "Keeps each trial's samples here for later runs.",
    };
    private readonly Option<double?> cacheLimit = new("--cache-limit")
    {
        HelpName = "GB",
        Description = "Deletes the cache's entries that were used longest ago, beyond this size.",
    };
    private readonly Option<double?> sampleMemory = new("--sample-memory")
    {
        HelpName = "GB",
        Description = "Keeps this much of the samples in memory, and reads the rest from disk. By default a 32nd of the memory.",
    };
    private readonly Option<bool> whateverTheMemory = new("--whatever-the-memory")
    {
        Description = "Starts a long study even if its plan says that memory is short.",
    };

    public ResourceArguments(Command command) => Array.ForEach<Option>([cache, cacheLimit, sampleMemory, whateverTheMemory], command.Add);

    public Study ApplyTo(Study study, ParseResult parsed)
    {
        if (parsed.GetValue(sampleMemory) is { } gigabytes)
            study = study.KeepingSamplesUpTo(gigabytes);
        if (parsed.GetValue(whateverTheMemory))
            study = study.WhateverTheMemory();
        return (parsed.GetValue(cache), parsed.GetValue(cacheLimit)) switch
        {
            ({ } folder, { } limit) => study.CachedIn(folder, limit),
            ({ } folder, null) => study.CachedIn(folder),
            (null, not null) => throw new ArgumentException("--cache-limit needs --cache."),
            _ => study,
        };
    }
}
