using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Studio;

/// <summary>The web server. It holds brain signals, so it answers only its own page, on this machine.</summary>
internal static class Site
{
    private const int MostRequestBytes = 4096;

    private static readonly Dictionary<string, string> PageTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
    };

    public static bool IsForTheUser(Exception error) =>
        error is EegException or ArgumentException or IOException or UnauthorizedAccessException;

    public static WebApplication Build(Desk desk, string address)
    {
        int port = PortOf(address);

        // An empty builder reads no configuration, so no variable can open another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.Listen(IPAddress.Loopback, port);
            server.Limits.MaxRequestBodySize = MostRequestBytes;
        });
        builder.Services.AddRoutingCore();

        WebApplication app = builder.Build();
        app.Use(Guard);
        app.MapGet("/{name=index.html}", PageFile);
        app.MapGet("/media/{index:int}", (int index) => desk.Stimuli.ElementAtOrDefault(index) is { Path: { } path } own
            ? Results.File(path, own.MediaType, enableRangeProcessing: true)
            : Results.NotFound());
        MapApi(app.MapGroup("/api"), desk);
        return app;
    }

    private static int PortOf(string address)
    {
        _ = Uri.TryCreate(address, UriKind.Absolute, out Uri? url);
        return url is { Scheme: "http", Host: "127.0.0.1" or "localhost", PathAndQuery: "/" }
            ? url.Port
            : throw new ArgumentException($"Studio holds brain signals, so its address must be like http://127.0.0.1:5170, not {address}.");
    }

    private static void MapApi(RouteGroupBuilder api, Desk desk)
    {
        api.MapGet("/state", desk.State);
        api.MapPost("/streams", () => LslStream.FindAll().Where(stream => stream.IsSignal).Select(own => new { own.Id, Text = $"{own}" }));
        api.MapPost("/connect", (Choice stream) => desk.Connect(stream.Name));
        api.MapPost("/simulate", (Pretence wanted) => desk.Simulate(wanted.Feeling, wanted.Fault));
        api.MapPost("/record", () => desk.WithRecorder(recorder => recorder.Resume()));
        api.MapPost("/pause", () => desk.WithRecorder(recorder => recorder.Pause()));
        api.MapPost("/began", (Moment when) => desk.WithRecorder(recorder => recorder.Began(when.SecondsAgo)));
        api.MapPost("/ended", () => desk.WithRecorder(recorder => recorder.Ended()));
        api.MapPost("/skip", () => desk.WithRecorder(recorder => recorder.Skip()));
        api.MapPost("/rate", (Rating given) => desk.WithRecorder(recorder => recorder.Rate(given.Valence, given.Arousal)));
        api.MapPost("/train", (Choice scheme, CancellationToken cancellation) => desk.Train(scheme.Name, cancellation));
        api.MapPost("/listen", desk.Listen);
        api.MapPost("/teach", (Choice label) => desk.Teach(label.Name));
    }

    private static IResult PageFile(string name) =>
        PageTypes.TryGetValue(Path.GetExtension(name), out string? type)
        && typeof(Site).Assembly.GetManifestResourceStream(name) is { } file
            ? Results.Stream(file, type)
            : Results.NotFound();

    // Another site can make a browser ask for 127.0.0.1, directly or under a name of its own.
    private static bool IsOurOwn(HttpRequest request)
    {
        bool isAddressedToUs =
            request.Host.Host is "127.0.0.1" or "localhost" && request.Host.Port == request.HttpContext.Connection.LocalPort;
        string? origin = request.Headers.Origin, site = request.Headers["Sec-Fetch-Site"];
        bool isFromUs = origin is null ? HttpMethods.IsGet(request.Method) : origin == $"http://{request.Host}";
        return isAddressedToUs && isFromUs && (site is null or "same-origin" or "none" || request.Path == "/");
    }

    private static async Task Guard(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        if (!IsOurOwn(context.Request))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        try
        {
            await next(context);
        }
        catch (Exception error) when (IsForTheUser(error) && !context.Response.HasStarted)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            await context.Response.WriteAsJsonAsync(new { Error = error.Message });
        }
    }

    private sealed record Choice(string? Name);

    private sealed record Pretence(string? Feeling, string? Fault);

    private sealed record Moment(double SecondsAgo);

    private sealed record Rating(int Valence, int Arousal);
}
