namespace Workbench;

internal static class StreamsCommand
{
    public static Command Create()
    {
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 2, HelpName = "N", Description = "How long to look." };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("streams", "Lists the Lab Streaming Layer streams on the local network.") { seconds, json };
        command.SetAction(parsed =>
        {
            IReadOnlyList<LslStream> found = LslStream.FindAll(parsed.GetValue(seconds));
            if (found.Count == 0)
                Messages.Note("No stream answered. Start the headset's LSL sender, or 'replay simulated', and check the firewall.");
            if (parsed.GetValue(json))
                Messages.Result(JsonOutput.Of(found.Select(AsJson)));
            else if (found.Count > 0)
                Messages.Result(string.Join("\n", found.Select(stream => $"{stream}  id {stream.Id}")));
        });
        return command;
    }

    private static object AsJson(LslStream stream) => new
    {
        name = stream.Name,
        type = stream.Type,
        channels = stream.ChannelCount,
        rate = stream.Rate,
        host = stream.Host,
        sourceId = stream.SourceId,
        id = stream.Id,
    };
}
