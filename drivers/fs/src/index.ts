export { FileSystemDriver, type FileSystemOptions } from "./file-system-driver.ts";
