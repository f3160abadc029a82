using System.CommandLine;
using System.Text;
using TransducerGen.Cli.Running;
using TransducerGen.Cli.Running.Compiling;
using TransducerGen.Cli.Running.Interpreting;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

internal sealed class RunCommand : DefinitionCommand
{
    private const string StandardStream = "-";

    private readonly DefinitionLoader _loader;
    private readonly Terminal _terminal;
    private readonly CodeCache _cache;

    private readonly Argument<string?> _input = new("INPUT")
    {
        Description = "The file to transform. Without it, or with '-', standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write instead of standard output. It is replaced only when the whole input has been accepted.",
        HelpName = "OUTPUT",
    };

    private readonly Option<Encoding> _encoding = new("--encoding")
    {
        Description = "The encoding of an input with no byte-order mark, such as windows-1252, utf-16le or shift_jis. "
            + "The default is UTF-8.",
        HelpName = "NAME",
        CustomParser = result =>
        {
            var encoding = InputEncoding.Named(result.Tokens[0].Value);
            if (encoding is null)
            {
                const string Advice = "Give a name such as windows-1252 or utf-16le, or a code page's number.";
                result.AddError($"'{result.Tokens[0].Value}' is not a known encoding. {Advice}");
            }

            return encoding;
        },
    };

    public RunCommand(DefinitionLoader loader, Terminal terminal)
        : base("run", "Transform a file or standard input, streaming. The output is UTF-8.", loader)
    {
        (_loader, _terminal, _cache) = (loader, terminal, new(terminal.CacheFolder));
        Add(_input);
        Add(_output);
        Add(_encoding);
    }

    protected override ExitStatus? ExecuteIfKnown(DefinitionInput input, ParseResult parsed)
    {
        if (_cache.Find(input) is not { } code)
        {
            return null;
        }

        _terminal.Error.Write(code.Diagnostics);
        return Run(parsed, _ => code.Load().Transform, forShortInput: null);
    }

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var tiers = new Tiers(() => PlanLoader.Load(file.Checked, file.Limits), () => Compile(file), _terminal.Thresholds);
        var mayBeShort = parsed.GetValue(_encoding) is null && _terminal.Thresholds.ShortLength > 0;
        return Run(parsed, tiers.For, mayBeShort ? new(definition, _terminal.Thresholds.ShortLength) : null);
    }

    private TextTransducer Compile(DefinitionFile file)
    {
        var code = new CompiledCode(_loader.DiagnosticsOf(file), InProcessCompiler.Compile(file));
        _cache.Add(new(file.Path, (SstSource)file.Checked.Source, file.Limits), code);
        return code.Load();
    }

    /// <param name="transformFor">Is given the length of the input, or 0 if that is unknown.</param>
    private ExitStatus Run(ParseResult parsed, Func<long, Action<Stream, Stream>> transformFor, ShortInput? forShortInput)
    {
        var (inputPath, outputPath) = (PathOrNull(parsed.GetValue(_input)), PathOrNull(parsed.GetValue(_output)));
        using var inputFile = inputPath is null ? null : Files.OpenToRead(inputPath);
        using var outputFile = outputPath is null ? null : OutputFile.Create(outputPath);
        var input = inputFile ?? _terminal.Input;
        var output = outputFile?.Stream ?? _terminal.Output;
        if (forShortInput?.TryTransform(ref input) is { } result)
        {
            output.Write(result);
        }
        else
        {
            // Progress must not get in the way of text that is typed or shown.
            var isInteractive = (outputFile is null && _terminal.OutputIsScreen) || (inputFile is null && _terminal.InputIsKeyboard);
            var showProgress = _terminal.ErrorIsScreen && !isInteractive;
            var run = new StreamRun(inputPath ?? "stdin", input, parsed.GetValue(_encoding), _terminal.Error, showProgress);
            if (!run.Through(transformFor(input.CanSeek ? input.Length : 0), output))
            {
                return ExitStatus.Refused;
            }
        }

        // The input may be the file to replace, and Windows does not replace an open file.
        inputFile?.Dispose();
        outputFile?.Commit();
        return ExitStatus.Done;
    }

    private static string? PathOrNull(string? argument) => argument == StandardStream ? null : argument;
}
