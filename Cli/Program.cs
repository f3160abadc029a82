using TransducerGen.Cli;
using TransducerGen.Cli.Commands;

return (int)Tool.Run(args, Terminal.OfProcess());
