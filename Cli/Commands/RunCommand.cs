using System.CommandLine;
using System.Text;
using TransducerGen.Cli.Running;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

internal sealed class RunCommand : DefinitionCommand
{
    private const string StandardStream = "-";

    private readonly Terminal _terminal;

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
        Description = "The encoding of an input with no byte-order mark, such as windows-1252, utf-16le or shift_jis. The default is UTF-8.",
        HelpName = "NAME",
        CustomParser = result =>
        {
            var encoding = InputEncoding.Named(result.Tokens[0].Value);
            if (encoding is null)
            {
                result.AddError($"'{result.Tokens[0].Value}' is not a known encoding. Give a name such as windows-1252 or utf-16le, or a code page's number.");
            }

            return encoding;
        },
    };

    public RunCommand(DefinitionLoader loader, Terminal terminal)
        : base("run", "Transform a file or standard input with the generated code, streaming. The output is UTF-8.", loader)
    {
        _terminal = terminal;
        Add(_input);
        Add(_output);
        Add(_encoding);
    }

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var (inputPath, outputPath) = (PathOrNull(parsed.GetValue(_input)), PathOrNull(parsed.GetValue(_output)));
        using var inputFile = inputPath is null ? null : Files.OpenToRead(inputPath);
        using var outputFile = outputPath is null ? null : OutputFile.Create(outputPath);
        var transform = InProcessCompiler.Compile(file);

        // Progress must not get in the way of text that is typed or shown.
        var showProgress = _terminal.ErrorIsScreen && !(outputFile is null && _terminal.OutputIsScreen) && !(inputFile is null && _terminal.InputIsKeyboard);
        var run = new StreamRun(inputPath ?? "stdin", inputFile ?? _terminal.Input, parsed.GetValue(_encoding), _terminal.Error, showProgress);
        if (!run.Through(transform, outputFile?.Stream ?? _terminal.Output))
        {
            return ExitStatus.Refused;
        }

        // The input may be the file to replace, and Windows does not replace an open file.
        inputFile?.Dispose();
        outputFile?.Commit();
        return ExitStatus.Done;
    }

    private static string? PathOrNull(string? argument) => argument == StandardStream ? null : argument;
}
