using System.Xml;

namespace Eeg.Data;

/// <summary>One <c>session.xml</c> of MAHNOB-HCI.</summary>
internal sealed class MahnobSession
{
    public const string FileName = @"session\.xml";

    private static readonly string[] Emotions =
    [
        "neutral", "anger", "disgust", "fear", "joy", "sadness", "surprise", "scream", "bored", "sleepy", "unknown", "amusement", "anxiety",
    ];

    private readonly string path;
    private readonly Dictionary<string, string> attributes = new(StringComparer.OrdinalIgnoreCase);

    public MahnobSession(string path)
    {
        (this.path, Folder) = (path, Path.GetDirectoryName(path)!);
        ReadAttributes();
        Id = Text("session.sessionId") ?? Path.GetFileName(Folder);
        Subject = Text("subject.id") ?? throw new EegFormatException(path, "it has no <subject id=\"...\">. Copy it again.");
        Clip = Text("session.mediaFile") is { } clip ? FileFinder.Compose(clip) : null;
        Emotion = Number("feltEmo") is { } code ? Emotions.ElementAtOrDefault((int)code) ?? Invariant($"{code}") : null;
        if ((Number("feltVlnc"), Number("feltArsl")) is ({ } valence, { } arousal))
            Ratings = new(valence, arousal) { Dominance = Number("feltCtrl") };
    }

    public string Folder { get; }

    public string Id { get; }

    public string Subject { get; }

    public string? Clip { get; }

    public string? Emotion { get; }

    public Ratings? Ratings { get; }

    private void ReadAttributes()
    {
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(TextFile.Read(new(path), null).Text.TrimStart()), settings);
            while (reader.Read())
            {
                for (string element = reader.LocalName; reader.MoveToNextAttribute();)
                    attributes.TryAdd($"{element}.{reader.LocalName}", reader.Value.Trim());
            }
        }
        catch (XmlException error)
        {
            throw new EegFormatException(path, $"it is not well-formed XML; copy it again. {error.Message}", error);
        }
    }

    private string? Text(string key) => attributes.GetValueOrDefault(key) is { Length: > 0 } text ? text : null;

    private double? Number(string name) => Text($"session.{name}") is not { } text ? null
        : NumberReader.Plain(text) ?? throw new EegFormatException(path, $"its {name} is {TextFile.Quote(text)}. Write a plain number.");
}
