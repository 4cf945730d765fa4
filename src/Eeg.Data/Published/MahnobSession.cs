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
        this.path = path;
        Folder = Path.GetDirectoryName(path)!;
        ReadAttributes();
        Id = Text("session.sessionId") ?? Path.GetFileName(Folder);
        Subject = Text("subject.id") ?? throw new EegFormatException(path, "it has no <subject id=\"...\">. Copy it again.");
        if (Text("session.mediaFile") is { } clip)
            Clip = UnicodeNames.Compose(clip);
        if (Number("feltEmo") is { } code)
            Emotion = Emotions.ElementAtOrDefault((int)code) ?? Invariant($"{code}");

        double? valence = Number("feltVlnc");
        double? arousal = Number("feltArsl");
        if (valence is not null && arousal is not null)
            Ratings = new Ratings(valence.Value, arousal.Value) { Dominance = Number("feltCtrl") };
    }

    public string Folder { get; }

    public string Id { get; }

    public string Subject { get; }

    public string? Clip { get; }

    public string? Emotion { get; }

    public Ratings? Ratings { get; }

    /// <summary>Keeps the first value of each attribute, under a key such as <c>subject.id</c>.</summary>
    private void ReadAttributes()
    {
        string xml = TextFile.Read(new FileSource(path), stated: null).Text.TrimStart();
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml), settings);
            while (reader.Read())
            {
                string element = reader.LocalName;
                while (reader.MoveToNextAttribute())
                    attributes.TryAdd($"{element}.{reader.LocalName}", reader.Value.Trim());
            }
        }
        catch (XmlException error)
        {
            throw new EegFormatException(path, $"it is not well-formed XML; copy it again. {error.Message}", error);
        }
    }

    private string? Text(string key) => attributes.GetValueOrDefault(key) is { Length: > 0 } text ? text : null;

    private double? Number(string name)
    {
        if (Text($"session.{name}") is not { } text)
            return null;
        return NumberReader.Plain(text)
            ?? throw new EegFormatException(path, $"its {name} is {TextFile.Quote(text)}. Write a plain number.");
    }
}
