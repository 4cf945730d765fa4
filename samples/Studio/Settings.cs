namespace Studio;

/// <summary>What the command line chose. The page can change none of it, and so can name no path.</summary>
internal sealed record Settings(string Folder, string? Media, string? Model, double Seconds, double Speed, double Effect)
{
    public Settings Checked() => this switch
    {
        { Seconds: not (>= 10 and <= 600) } => throw new ArgumentException("--seconds must be from 10 to 600."),
        { Speed: not (>= 1 and <= 100) } => throw new ArgumentException("--speed must be from 1 to 100."),
        { Effect: not (>= 0 and <= 10) } => throw new ArgumentException("--effect must be from 0 to 10."),
        { Media: not null } when !Directory.Exists(Media) => throw new ArgumentException($"There is no folder {Media}."),
        { Model: not null } when !File.Exists(Model) => throw new ArgumentException($"There is no file {Model}."),
        _ => this,
    };
}
