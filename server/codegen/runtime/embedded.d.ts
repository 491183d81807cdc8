declare module "*.ts?runtime" {
  const file: import("./index").RuntimeFile;
  export default file;
}

declare module "*.jl?raw" {
  const text: string;
  export default text;
}
