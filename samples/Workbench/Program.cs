using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Workbench;

const int BadInput = 2;
const int Interrupted = 130;

// Commands and their output mean the same on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Eeg.Models.ProcessTuning.ForNetworks();

// The first Ctrl+C stops at the next safe point; a second ends the process at once.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
});

var root = new RootCommand("Recognises emotion from EEG. Without a command, runs a demonstration on simulated EEG.")
{
    StudyCommands.Run(stop.Token),
    StudyCommands.Audit(stop.Token),
    ReproduceCommand.Create(stop.Token),
    StudyCommands.Merge(),
    StudyCommands.Export(stop.Token),
    StudyCommands.ListRecipes(),
    RecogniserCommands.Train(stop.Token),
    RecogniserCommands.Teach(),
    RecogniserCommands.Predict(stop.Token),
    RecogniserCommands.Onnx(),
    StreamsCommand.Create(),
    RecordCommand.Create(stop.Token),
    ListenCommand.Create(stop.Token),
    ReplayCommand.Create(stop.Token),
    SimulateCommand.Create(stop.Token),
    InspectCommand.Create(stop.Token),
    FigureCommands.Scalogram(),
    ConnectivityCommand.Create(),
    FigureCommands.Spectrum(),
    WeightsCommand.Create(stop.Token),
    DeviceCommand.Create(stop.Token),
    CommonOptions.Verbose,
    CommonOptions.Device,
};
root.SetAction(_ => Demonstration.Run(stop.Token));

// Without response files, a subject or path that starts with @ stays as it is.
ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    Messages.Note($"error: {parsed.Errors[0].Message} See --help.");
    return BadInput;
}

try
{
    Eeg.Models.Devices.Use(parsed.GetValue(CommonOptions.Device));
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (OperationCanceledException)
{
    Messages.Note("Stopped. Given the same command again, a run or audit continues from its finished folds.");
    return Interrupted;
}
catch (Exception error) when (error is EegException or ArgumentException or FormatException or IOException or UnauthorizedAccessException
    or InvalidOperationException or NotSupportedException or OutOfMemoryException)
{
    Messages.Error(error, withTrace: parsed.GetValue(CommonOptions.Verbose));
    return BadInput;
}
