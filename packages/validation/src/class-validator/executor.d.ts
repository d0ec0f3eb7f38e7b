// class-validator ships this module's types in another folder.
declare module "class-validator/cjs/validation/ValidationExecutor.js" {
  export { ValidationExecutor } from "class-validator/types/validation/ValidationExecutor";
}
