using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using Studio;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

static Option<T> Flag<T>(string name, T usual, string description) =>
    new(name) { DefaultValueFactory = _ => usual, Description = description };
var folder = Flag("--folder", "out/studio", "Takes one person's recordings, manifest and recognisers.");
var media = new Option<string>("--media") { Description = "A folder of clips, music or pictures, or with a cues.txt of a line a cue." };
var model = new Option<string>("--model") { Description = "A recogniser to teach, in place of training one." };
var urls = Flag("--urls", "http://127.0.0.1:5170", "Its address, which must be on 127.0.0.1. Port 0 takes a free one.");
var seconds = Flag("--seconds", 30.0, "How long the rest, a picture and a cue last.");
var speed = Flag("--speed", 1.0, "How much faster than life the simulated headset runs.");
var effect = Flag("--effect", 2.0, "How strongly the simulated wearer's EEG shows a feeling; 0 for not at all.");
var root = new RootCommand("Records your emotions from a headset, and shows them live.")
{
    folder, media, model, urls, seconds, speed, effect,
};
root.SetAction(async parsed =>
{
    try
    {
        var settings = new Settings(
            Path.GetFullPath(parsed.GetRequiredValue(folder)), parsed.GetValue(media), parsed.GetValue(model),
            parsed.GetValue(seconds), parsed.GetValue(speed), parsed.GetValue(effect)).Checked();
        await using var desk = new Desk(settings);
        if (Stimulus.PassedOverIn(settings.Media) is [_, ..] unused)
            await Console.Error.WriteLineAsync($"warning: These are links, or of no kind that Studio plays: {string.Join(", ", unused)}");
        await using WebApplication app = Site.Build(desk, parsed.GetRequiredValue(urls));
        await app.StartAsync();
        Console.WriteLine($"Studio is at {app.Urls.Single()} and keeps its files in {settings.Folder}. Ctrl+C stops it.");
        OpenInBrowser(app.Urls.Single());
        await app.WaitForShutdownAsync();
        return 0;
    }
    catch (Exception error) when (Site.IsForTheUser(error))
    {
        await Console.Error.WriteLineAsync($"error: {error.Message}");
        return 2;
    }
});
return await root.Parse(args).InvokeAsync();

static void OpenInBrowser(string address)
{
    try
    {
        if (!Console.IsOutputRedirected)
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
    }
    catch (Win32Exception)
    {
        // There is no desktop, and the address has been printed.
    }
}
